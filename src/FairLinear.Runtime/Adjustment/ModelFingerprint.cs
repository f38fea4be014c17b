using System.Security.Cryptography;

namespace FairLinear;

/// <summary>
/// Hashes what a scorer takes from a model: the columns that it reads, and each group's rule. Rules come from a file's numbers by
/// arithmetic and square roots alone, which have the same bits everywhere. What is written here must never change.
/// </summary>
internal static class ModelFingerprint
{
    private const int Bytes = 8;

    public static string Of(FairModel model)
    {
        using var hash = SHA256.Create();
        using (var stream = new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))
        using (var writer = new BinaryWriter(new BufferedStream(stream)))
            Write(writer, model);
        return Convert.ToHexStringLower(hash.Hash!, 0, Bytes);
    }

    private static void Write(BinaryWriter writer, FairModel model)
    {
        ColumnLayout layout = model.BaseModel.Layout;
        writer.Write(model.Family is Family.LeastSquares or Family.Logistic ? (int)model.Family : (int)Family.Poisson);
        var fields = layout.Schema.Features.AddRange(model.ReadsGroup ? layout.Schema.Sensitive : []);
        writer.Each(fields, Write);
        writer.Each([.. layout.Ids.Zip(layout.Columns)], (_, column) =>
            Write(writer, column.First, column.Second.Mean)
        );
        if (model.ReadsGroup)
            writer.Each(model.Groups, Write);
        else
            Write(writer, model.Groups[0].Rule);

        // A code changes what a value means. How a value is spelled in a cell does not.
        foreach (RecordField field in fields.Where(field => field.Reading is { Missing: [_, ..] }))
            writer.Each([NameMatch.Fold(field.ColumnName), .. field.Reading!.Missing], Text);
        if (layout.Schema.GivenScores?.CertainOdds is var (zero, one))
            writer.Numbers([zero, one]);
        if (layout.Schema.HasGridsOrPairs)
            writer.Each(layout.Schema.Features, WriteShape);
    }

    private static void WriteShape(BinaryWriter writer, RecordField feature)
    {
        writer.Numbers([.. feature.Knots]);
        writer.Each([.. feature.Pairs.SelectMany(pair => new[] { pair.First, pair.Second })], Write);
    }

    private static void Write(BinaryWriter writer, PairSide side)
    {
        writer.Text(NameMatch.Fold(side.Column));
        writer.Numbers(side.Bands?.Cuts ?? []);
        writer.Each([.. side.Levels], (_, level) => writer.Each<string>(level is null ? [] : [level], Text));
    }

    private static void Write(BinaryWriter writer, RecordField field)
    {
        writer.Text(NameMatch.Fold(field.ColumnName));
        writer.Write((int)field.Role);
        writer.Write(field.HoldsDates);
        writer.Write(field.HoldsScores);
        writer.Numbers(field.Bands?.Cuts ?? []);
    }

    private static void Write(BinaryWriter writer, ColumnId column, double mean)
    {
        writer.Write(column.Feature);
        writer.Write((int)column.Kind);
        writer.Each<string>(column.Level is null ? [] : [column.Level], Text);
        writer.Write(mean);
    }

    private static void Write(BinaryWriter writer, FairGroup group)
    {
        writer.Each(group.Key.Members, (_, member) => writer.Each(member.Labels, Text));
        Write(writer, group.Rule);
    }

    private static void Write(BinaryWriter writer, GroupRule rule)
    {
        writer.Numbers([rule.Scale, rule.Intercept, .. rule.Direction]);
        ImmutableArray<PiecewiseLinear.Piece> pieces = rule.Map is { } map ? [.. map.Pieces] : [];
        writer.Each(pieces, (_, piece) => writer.Numbers([piece.Input, piece.Output, piece.Slope]));
    }

    /// <summary>The count goes first, so that no two lists run together alike.</summary>
    private static void Each<TItem>(
        this BinaryWriter writer,
        ImmutableArray<TItem> items,
        Action<BinaryWriter, TItem> write
    )
    {
        writer.Write(items.Length);
        foreach (TItem item in items)
            write(writer, item);
    }

    private static void Numbers(this BinaryWriter writer, ImmutableArray<double> numbers) =>
        writer.Each(numbers, (_, number) => writer.Write(number));

    private static void Text(this BinaryWriter writer, string text) =>
        writer.Each([.. text], (_, unit) => writer.Write((ushort)unit));
}
