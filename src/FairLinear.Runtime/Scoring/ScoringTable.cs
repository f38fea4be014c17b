using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairLinear;

/// <summary>A model's coefficients, arranged once for the members of one record.</summary>
internal sealed class ScoringTable
{
    private readonly ColumnLayout _layout;
    private readonly int[] _numberColumns;
    private readonly int[][] _levelColumns;

    public ScoringTable(FairModel model, RecordSchema record)
    {
        _layout = model.BaseModel.Layout;
        RecordSchema fitted = _layout.Schema;
        var bound = SchemaBinding.Bind(record, fitted);
        int FeatureOf(RecordField member) => fitted.Features.IndexOf(bound[member.Name]);
        _numberColumns =
        [
            .. record.Numbers.Select(member => _layout.Find(new ColumnId(FeatureOf(member), ColumnKind.Value))),
        ];
        _levelColumns = [.. record.Categories.Select(member => _layout.ColumnsOf(FeatureOf(member)).ToArray())];

        Levels = new LevelTable[_levelColumns.Length];
        foreach (var (c, member) in record.Categories.Index())
        {
            Label[] levels = ToLabels(member, _levelColumns[c].Select(j => _layout.Columns[j].Level));
            Levels[c] = new LevelTable(levels, c == 0 ? 2 * _numberColumns.Length : Levels[c - 1].Unseen + 1);
        }

        // Groups that differ only in scale and intercept share one vector of slopes, which keeps it in cache.
        var slopes = model
            .Groups.Select(group => group.Rule.Direction)
            .Distinct()
            .ToDictionary(direction => direction, Arrange);
        BoundSlopes any = slopes.Values.First();
        var unknown = new GroupLine(any);
        GroupLine[] lines =
        [
            .. model.Groups.Select((group, s) => new GroupLine(slopes[group.Rule.Direction], unknown, group.Rule, s)),
        ];
        Everyone = model.ReadsGroup ? null : lines[0];

        var members = model
            .Groups.SelectMany((group, s) => group.Key.Members.Select(key => (key.Labels, Line: lines[s])))
            .ToList();
        Label[][] labels =
        [
            .. record.Sensitive.Select(member =>
                ToLabels(member, members.Select(m => m.Labels[fitted.Sensitive.IndexOf(bound[member.Name])]))
            ),
        ];
        Groups = new GroupLine(any, unknown);
        foreach (var (i, member) in members.Index())
            Groups.Add([.. labels.Select(column => column[i])], member.Line);

        Label[] ToLabels(RecordField member, IEnumerable<string?> texts)
        {
            LabelType type = record.TypeOf(member.Name);
            SchemaBinding.CheckLabels(member.Name, type, texts);
            return [.. texts.Select(text => Label.FromText(text, type))];
        }
    }

    public GroupLine Groups { get; }

    /// <summary>The one line of a model that does not read the group.</summary>
    public GroupLine? Everyone { get; }

    public LevelTable[] Levels { get; }

    /// <summary>The features' terms, summed in the order of the generated code, so that both give the same bits.</summary>
    /// <param name="line">The row's group.</param>
    /// <param name="numbers">The numeric features.</param>
    /// <param name="levels">The categories' levels.</param>
    public double Sum(GroupLine line, ReadOnlySpan<double> numbers, ReadOnlySpan<Label> levels)
    {
        Vector256<double> lanes = default;
        for (int v = 0; 4 * v < numbers.Length; v++)
            lanes +=
                line.Slopes(v + 1)[v]
                * Vector256.Create(
                    At(numbers, 4 * v),
                    At(numbers, (4 * v) + 1),
                    At(numbers, (4 * v) + 2),
                    At(numbers, (4 * v) + 3)
                );

        double sum = Vector256.Sum(lanes);
        for (int j = 0; j < numbers.Length; j++)
            sum += line.Missing(j, MissingValue.Is(numbers[j]));
        for (int c = 0; c < levels.Length; c++)
            sum += line.Level(Levels[c].Find(in levels[c]));
        return sum;

        static double At(ReadOnlySpan<double> numbers, int j) =>
            j < numbers.Length && !MissingValue.Is(numbers[j]) ? numbers[j] : 0;
    }

    /// <summary>Each number's term and then each category's, less its mean over the fitted rows.</summary>
    public List<double> Shares(
        ImmutableArray<double> direction,
        ReadOnlySpan<double> numbers,
        ReadOnlySpan<Label> levels
    )
    {
        double[] terms = Arrange(direction).Terms;
        List<double> shares = [];
        foreach (var (i, j) in _numberColumns.Index())
        {
            bool missing = MissingValue.Is(numbers[i]);
            double gap = _layout.MissingOf(j) is >= 0 and int m
                ? direction[m] * ((missing ? 1 : 0) - _layout.Columns[m].Mean)
                : 0;
            shares.Add(gap + (missing ? 0 : direction[j] * (numbers[i] - _layout.Columns[j].Mean)));
        }

        for (int c = 0; c < levels.Length; c++)
            shares.Add(terms[Levels[c].Find(in levels[c])] - terms[Levels[c].Unseen]);
        return shares;
    }

    private BoundSlopes Arrange(ImmutableArray<double> direction)
    {
        var numbers = new Vector256<double>[(_numberColumns.Length + 3) / 4];
        List<double> terms = [];
        foreach (var (i, j) in _numberColumns.Index())
        {
            MemoryMarshal.Cast<Vector256<double>, double>(numbers.AsSpan())[i] = direction[j];
            terms.AddRange(0, _layout.TermWhenMissing(direction, j));
        }

        foreach (int[] levels in _levelColumns)
            terms.AddRange([.. levels.Select(j => direction[j]), _layout.TermWhenUnseen(direction, levels)]);
        return new BoundSlopes(numbers, [.. terms]);
    }
}
