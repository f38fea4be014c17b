namespace FairLinear;

// The generator compiles every file named *.Saved.cs too, so that it judges a model file exactly as the runtime does.
internal abstract partial class AdjustmentMethod
{
    public static IReadOnlyList<AdjustmentMethod> All { get; } =
    [new GaussianMethod(), new QuantileMethod(), new BlindMethod(), new BlindGaussianMethod(), new BaselineMethod()];

    public abstract FairMethod Choice { get; }

    /// <summary>The first version of the model format that has the method.</summary>
    public virtual int FormatVersion => 1;

    /// <summary>Checks the method's own part of a model file. Whatever passes must make a model that can score.</summary>
    /// <param name="root">The whole file.</param>
    /// <param name="groups">Its groups.</param>
    /// <param name="columns">How many columns the model has.</param>
    public abstract SavedAdjustment Read(JsonPart root, JsonPart[] groups, int columns);
}
