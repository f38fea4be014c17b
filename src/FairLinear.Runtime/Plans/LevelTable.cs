using System.Runtime.CompilerServices;

namespace FairLinear.CompilerServices;

/// <summary>For generated code: finds the term of a category's level. Levels that were never seen share one.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LevelTable
{
    private readonly LabelMap<Term> _terms;
    private readonly Term _unseen;

    /// <summary>Numbers the levels from <paramref name="first"/>; the term for unseen levels follows them.</summary>
    internal LevelTable(IEnumerable<Label> levels, int first)
    {
        int next = first;
        _terms = new LabelMap<Term>();
        foreach (Label level in levels)
            _terms.Add(in level, new Term(next++));
        _unseen = new Term(next);
    }

    internal int Unseen => _unseen.Index;

    /// <summary>The position of the level's term.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(string? level) => (_terms.Find(level) ?? _unseen).Index;

    /// <inheritdoc cref="Find(string)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(long? level)
    {
        Term? term = level is { } code ? _terms.Find(code) : _terms.ForNull;
        return (term ?? _unseen).Index;
    }

    internal int Find(in Label level) => (_terms.Find(in level) ?? _unseen).Index;

    private sealed record Term(int Index);
}
