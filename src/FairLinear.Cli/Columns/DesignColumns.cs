namespace FairLinear.Cli.Columns;

/// <summary>The columns that say how rows stand for people. They are no part of a model, so a row has them after its fields.</summary>
/// <param name="Count">How many people a row stands for.</param>
/// <param name="Cluster">Equal for rows that go together.</param>
/// <param name="Within">The levels that an audit's tables are repeated in. It may be a feature too.</param>
internal sealed record DesignColumns(string? Count, string? Cluster, string? Within)
{
    public static DesignColumns None { get; } = new(null, null, null);

    public string[] Named => [.. new[] { Count, Cluster, Within }.OfType<string>()];

    /// <summary>Those that are features only if the user names them.</summary>
    public string[] NotFeatures => [.. new[] { Count, Cluster }.OfType<string>()];

    /// <summary>Where each of them is in a row, if it was named.</summary>
    public (int Count, int Cluster, int Within) PositionsAfter(RecordSchema schema)
    {
        int count = schema.Fields.Length;
        int cluster = count + (Count is null ? 0 : 1);
        int within = cluster + (Cluster is null ? 0 : 1);
        return (count, cluster, within);
    }

    public RecordReader<Row> AddTo(RecordReader<Row> reader)
    {
        var at = PositionsAfter(reader.Schema);
        if (Count is not null)
            reader = reader.WithCount(Count, row => row.Numbers[at.Count]);
        if (Cluster is not null)
            reader = reader.WithClusters(row => row.Labels[at.Cluster]);
        return Within is null ? reader : reader.WithStrata(Within, row => row.Labels[at.Within]);
    }

    public long PeopleLeftOut(Row row, RecordSchema schema) =>
        Count is null ? 1 : Headcount.OfLeftOut(row.Numbers[PositionsAfter(schema).Count]);

    public void RequireOwnColumns(RecordSchema schema)
    {
        static bool IsAmong(string name, IEnumerable<RecordField?> fields) =>
            ColumnNames.Has(fields.OfType<RecordField>().Select(field => field.ColumnName), name);
        if (Count is not null && IsAmong(Count, [schema.Weight]))
        {
            throw new FairLinearException(
                $"'{Count}' cannot be both --count and the weight: each row would count that many times over."
            );
        }

        if (Cluster is not null && schema.Sensitive.Length == 1 && IsAmong(Cluster, schema.Sensitive))
        {
            throw new FairLinearException(
                $"--cluster '{Cluster}' is the protected attribute, which would leave one cluster in each group."
            );
        }

        if (Within is not null && IsAmong(Within, schema.Sensitive))
        {
            throw new FairLinearException(
                $"--within '{Within}' is a protected attribute, whose groups have tables already."
            );
        }
    }
}
