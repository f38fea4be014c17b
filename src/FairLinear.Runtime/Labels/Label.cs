namespace FairLinear.CompilerServices;

/// <summary>For generated code: a group's label or a category's level, as text, as an integer code, or null.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Label
{
    /// <summary>The label of a string member.</summary>
    public Label(string? text) => Text = text;

    /// <summary>The label of an enum, integer, Boolean or character member.</summary>
    public Label(long? code)
    {
        Code = code.GetValueOrDefault();
        HasCode = code.HasValue;
    }

    internal string? Text { get; }

    internal long Code { get; }

    internal bool HasCode { get; }

    internal bool IsNull => !HasCode && Text is null;

    internal string? ToText(LabelType type) => HasCode ? type.Format(Code) : Text;

    /// <summary>The label that a member of this type gives for a model's text, which is known to fit the type.</summary>
    internal static Label FromText(string? text, LabelType type) =>
        text is null || type == LabelType.Text ? new Label(text) : new Label(type.Parse(text));
}
