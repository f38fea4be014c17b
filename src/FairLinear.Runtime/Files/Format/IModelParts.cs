namespace FairLinear;

/// <summary>Receives a model file's checked contents, in this order. The runtime builds a model of them, and the generator writes the same calls as C#.</summary>
internal interface IModelParts
{
    void Start(FairMethod method, double epsilon, GroupEffect groupEffect, double intercept);

    void Field(string name, FieldRole role, string? column, double[]? bands, bool dates);

    void Column(string feature, ColumnKind kind, string? level, double mean, double slope);

    /// <summary>A group has one array of labels, and a pool one for each of its members.</summary>
    void Group(string[][] labels, long rows, double weight, double effect, double featureMean, double deviation);

    /// <summary>A baseline's own coefficients for the last group.</summary>
    void Rule(double[] slopes, double intercept, double mean, double deviation);

    /// <summary>The last group's quantile map.</summary>
    void Transport(
        double[] scores,
        double[] parity,
        double mean,
        double deviation,
        double correlation,
        double largestTie
    );

    /// <summary>One part of a blind model's slope.</summary>
    void Part(double[] slopes, double betweenShare);

    /// <summary>The last group's moments of a blind model's parts.</summary>
    void Projection(double[] means, double[][] covariances);

    void Warning(string text);
}
