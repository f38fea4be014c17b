using System.Text.Json.Serialization;

namespace FairLinear;

/// <summary>A model that never reads the group, with its figures on rows that were used neither to fit nor to choose.</summary>
public sealed class Alternative
{
    private readonly Candidate _candidate;

    internal Alternative(Candidate candidate, Performance reported, bool onFrontier)
    {
        _candidate = candidate;
        Loss = reported.Loss;
        Unfairness = reported.Unfairness;
        ImpactRatio = reported.ImpactRatio;
        LeastFavored = reported.LeastFavoured;
        OnFrontier = onFrontier;
    }

    /// <summary>The features that it reads.</summary>
    public ImmutableArray<string> Features => _candidate.Features;

    /// <summary>Those that it leaves out, in the order in which they were dropped.</summary>
    public ImmutableArray<string> Dropped => _candidate.Dropped;

    /// <summary><see cref="FairMethod.BlindGaussian"/>, or <see cref="FairMethod.Baseline"/> for an unaware fit as it is.</summary>
    public FairMethod Method => _candidate.Method;

    /// <summary>The share of the unaware fit's unfairness that it keeps, which is 1 for that fit itself.</summary>
    public double Epsilon => _candidate.Epsilon;

    /// <summary>The mean squared error, or a family's mean deviance.</summary>
    public double Loss { get; }

    /// <summary>Var(m_S) + Var(σ_S). For a family it is that of the link.</summary>
    public double Unfairness { get; }

    /// <summary>The lowest of the groups' rates of being favoured, over the highest. Null if all scores are equal.</summary>
    public double? ImpactRatio { get; }

    /// <summary>The group with that lowest rate.</summary>
    public GroupKey? LeastFavored { get; }

    /// <summary>Whether no other candidate is as good in both loss and impact ratio, and better in one.</summary>
    public bool OnFrontier { get; }

    /// <summary>The model that was measured, for a scorer of the same record. A dropped feature has the slope 0.</summary>
    /// <remarks>Only a blind Gaussian one has an ε to change. The others are baselines.</remarks>
    [JsonIgnore]
    public FairModel Model => _candidate.Model.Value;

    /// <summary>The same scores from a model that has only <see cref="Features"/>, for rows that lack the others.</summary>
    [JsonIgnore]
    public FairModel TrimmedModel => _candidate.TrimmedModel.Value;

    /// <summary>Such as "unaware", "without zip and age" or "blind Gaussian, ε = 0.25".</summary>
    public override string ToString() => _candidate.ToString();
}
