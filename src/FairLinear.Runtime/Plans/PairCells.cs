namespace FairLinear;

/// <summary>Finds the cell of a pair that a row is in.</summary>
/// <param name="pair">The pair.</param>
/// <param name="rows">The rows' fields, with the types of their labels.</param>
/// <param name="memberOf">Gives the one of those fields that a side of the pair is about.</param>
internal sealed class PairCells(FeaturePair pair, RecordSchema rows, Func<PairSide, RecordField> memberOf)
{
    private readonly Side _first = SideOf(pair.First, rows, memberOf(pair.First));
    private readonly Side _second = SideOf(pair.Second, rows, memberOf(pair.Second));

    public int Find(ReadOnlySpan<double> numbers, ReadOnlySpan<Label> levels) =>
        (_first.PartOf(numbers, levels) * _second.Parts) + _second.PartOf(numbers, levels);

    /// <summary>For one side alone, the part that a row is in.</summary>
    public static Side SideOf(PairSide side, RecordSchema rows, RecordField member)
    {
        if (side.Bands is { } bands)
            return new(rows.Numbers.IndexOf(member), side.Parts, new SortedEdges(bands.Cuts.AsSpan()), Levels: null);

        // A level that the member's type cannot hold stays a text, which none of its rows has.
        LabelType type = rows.TypeOf(member.Name);
        Label AsLabel(string? text) => text is not null && type.ParsePadded(text) is { } code ? new(code) : new(text);
        var table = new LevelTable([.. side.Levels.Select(AsLabel)], first: 0);
        return new(rows.Categories.IndexOf(member), side.Parts, default, table);
    }

    /// <summary>The position is among a row's numbers, or among its levels.</summary>
    public sealed record Side(int Position, int Parts, SortedEdges Cuts, LevelTable? Levels)
    {
        public int PartOf(ReadOnlySpan<double> numbers, ReadOnlySpan<Label> levels)
        {
            if (Levels is not null)
                return Levels.Find(in levels[Position]);
            return MissingValue.Is(numbers[Position]) ? Parts - 1 : Cuts.CountUpTo(numbers[Position]);
        }
    }
}
