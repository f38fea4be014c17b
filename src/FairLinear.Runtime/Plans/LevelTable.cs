using System.Runtime.CompilerServices;

namespace FairLinear.CompilerServices;

/// <summary>For generated code: finds where a line keeps the value of a category's level. Unseen levels share one position.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LevelTable
{
    private readonly LabelMap<Position> _positions;
    private readonly Position _unseen;

    /// <summary>Numbers the levels from <paramref name="first"/>; the position for unseen levels follows them.</summary>
    internal LevelTable(Label[] levels, int first)
    {
        int next = first;
        _positions = new LabelMap<Position>();
        foreach (Label level in levels)
            _positions.Add(in level, new Position(next++));
        _unseen = new Position(next);

        if (!Array.Exists(levels, level => Padding.IsOn(level.Text)))
            return;
        foreach (var (shortForm, padded) in Padding.ByShortForm(levels.Select(level => level.Text)))
            _positions.Add(new Label(shortForm), _positions.Find(padded)!);
    }

    internal int Unseen => _unseen.Index;

    /// <summary>The position of the level's value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(string? level) => (_positions.Find(level) ?? _unseen).Index;

    /// <inheritdoc cref="Find(string)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(long? level)
    {
        Position? position = level is { } code ? _positions.Find(code) : _positions.ForNull;
        return (position ?? _unseen).Index;
    }

    internal int Find(in Label level) => (_positions.Find(in level) ?? _unseen).Index;

    private sealed record Position(int Index);
}
