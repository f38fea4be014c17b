using FairLinear.Hosting;

namespace FairLinear;

/// <summary>What a request can ask of an injected scorer.</summary>
public static class ScorerExtensions
{
    /// <summary>
    /// The scorer that is serving now. Its scores, its explanations and its model stay those of one model, whatever is swapped in later.
    /// The monitor counts its scores, and not its explanations.
    /// </summary>
    /// <exception cref="ArgumentException">The scorer is neither a hosted one nor a <see cref="Scorer{T}"/>.</exception>
    public static Scorer<T> Snapshot<T>(this IScorer<T> scorer) =>
        scorer switch
        {
            SwappableScorer<T> hosted => hosted.Current,
            Scorer<T> immutable => immutable,
            null => throw new ArgumentNullException(nameof(scorer)),
            _ => throw new ArgumentException(
                $"A {scorer.GetType().Name} has no snapshot. Register a Scorer<T> in its place.",
                nameof(scorer)
            ),
        };
}
