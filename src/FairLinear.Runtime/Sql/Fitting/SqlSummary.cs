namespace FairLinear;

/// <summary>
/// Has the engine bin a base model's scores, a few thousand bins to a group, each of which stands at its mean.
/// A bin that holds over 1% of its group and more than one value is cut up again, so ties and extreme skew keep their shape.
/// </summary>
/// <param name="session">Runs the queries.</param>
/// <param name="fields">The model's fields on the table.</param>
/// <param name="sum">⟨β, x⟩ as SQL.</param>
internal sealed class SqlSummary(SqlSession session, SqlFields fields, string sum)
{
    private const string Score = "fl_score";
    private const string Bucket = "fl_bin";
    private const int MostRounds = 6;
    private const double CoarseShare = 0.01;

    // A bin's width is its distance from the group's mean over this, but stops shrinking within a share of the range.
    private const int BinsForEachFactorOfE = 400;
    private const double CentralShareOfRange = 0.005;
    private const double NarrowestCentre = 1e-150;

    // A coarse bin is cut into this many, which are numbered well apart from the next one's.
    private const int Cuts = 256;
    private const int NumbersForEachBin = 1000;
    private const string NoBin = "-1";

    private SqlDialect Sql => session.Sql;

    public static Task<ScoreSummary> ReadAsync(SqlSession session, SqlFields fields, LinearModel model) =>
        session.GuardedAsync(() => AttemptAsync(session, fields.Of(model), model));

    private static async Task<ScoreSummary> AttemptAsync(SqlSession session, SqlFields fields, LinearModel model)
    {
        string?[][] levels = await SqlStatistics.LevelsAsync(session, fields).ConfigureAwait(false);
        var binning = new SqlSummary(session, fields, fields.Sum(model.Layout.RulesOf(model.Slopes), levels));
        List<Bin> bins = await binning.BinAsync().ConfigureAwait(false);
        return new ScoreSummary(model, bins.GroupBy(bin => bin.Group).Select(group => Summarize(group, model)));
    }

    private static (GroupKey, long, Distribution) Summarize(IGrouping<GroupKey, Bin> bins, LinearModel model)
    {
        double intercept = model.InterceptOf(bins.Key);
        var scores = Distribution.Of(
            [.. bins.Select(bin => bin.Mean + intercept)],
            [.. bins.Select(bin => bin.Weight)]
        );
        return (bins.Key, bins.Sum(bin => bin.Rows), scores);
    }

    private async Task<List<Bin>> BinAsync()
    {
        List<Bin> groups = await QueryAsync(score => $"floor(0 * {score})").ConfigureAwait(false);
        var weights = groups
            .GroupBy(bin => bin.Group)
            .ToDictionary(same => same.Key, same => same.Sum(bin => bin.Weight));
        bool IsCoarse(Bin bin) =>
            bin.Least < bin.Most && bin.Weight > CoarseShare * weights.GetValueOrDefault(bin.Group);

        List<Bin> bins = await QueryAsync(score => ByDistanceFromMean(groups, score)).ConfigureAwait(false);
        for (int round = 0; round < MostRounds && bins.Any(IsCoarse); round++)
        {
            List<Bin> coarse = bins.FindAll(IsCoarse);
            List<Bin> finer = await QueryAsync(score => CutUp(coarse, score)).ConfigureAwait(false);
            bins = [.. bins.Except(coarse), .. finer];
        }

        return bins;
    }

    /// <summary>Numbers the bins by their distance from the group's mean: even numbers above it, and odd ones below.</summary>
    private string ByDistanceFromMean(List<Bin> groups, string score)
    {
        string ByGroup(Func<Bin, double> value, double otherwise) =>
            Sql.Case(
                groups.Select(group => (fields.InGroup(group.Keys), Sql.Number(value(group)))),
                Sql.Number(otherwise)
            );
        string mean = ByGroup(group => group.Mean, otherwise: 0);
        string centre = ByGroup(
            group => Math.Max(CentralShareOfRange * (group.Most - group.Least), NarrowestCentre),
            otherwise: 1
        );
        string side = Sql.Case([($"{score} < {mean}", "1")], "0");
        return $"floor({BinsForEachFactorOfE} * ln(1 + abs({score} - {mean}) / {centre})) * 2 + {side}";
    }

    private string CutUp(List<Bin> coarse, string score)
    {
        return Sql.Case(coarse.Select(Branch), Sql.Number(-1));

        (string When, string Then) Branch(Bin bin, int b)
        {
            string least = Sql.Number(bin.Least);
            string within = $"{fields.InGroup(bin.Keys)} AND {score} >= {least} AND {score} <= {Sql.Number(bin.Most)}";
            string cut = $"floor(({score} - {least}) / {Sql.Number(bin.Most - bin.Least)} * {Cuts})";
            return (within, $"{b * NumbersForEachBin} + {cut}");
        }
    }

    private async Task<List<Bin>> QueryAsync(Func<string, string> binOf)
    {
        var query = new SqlAggregation(
            [.. fields.Inputs, (Score, sum), (Bucket, Sql.Let("fl_z", sum, binOf))],
            fields.From,
            fields.Counted,
            [.. fields.GroupKeys, Bucket],
            [
                fields.TotalPeople,
                $"sum({SqlFields.Weight})",
                $"sum({Sql.Product(SqlFields.Weight, Score)})",
                $"min({Score})",
                $"max({Score})",
            ]
        );
        var results = await session.AggregateAsync(query).ConfigureAwait(false);
        return [.. results.Select(ToBin).OfType<Bin>()];
    }

    private Bin? ToBin(SqlResult result)
    {
        if (fields.Group(result.Keys) is not { } group || result.Keys[^1] == NoBin)
            return null;
        double rows = result.Values[0];
        double weight = result.Values[1];
        double least = result.Values[3];
        double most = result.Values[4];
        double mean = Math.Clamp(result.Values[2] / weight, least, most);
        return new Bin(result.Keys, group, (long)rows, weight, mean, least, most);
    }

    private sealed record Bin(
        string?[] Keys,
        GroupKey Group,
        long Rows,
        double Weight,
        double Mean,
        double Least,
        double Most
    );
}
