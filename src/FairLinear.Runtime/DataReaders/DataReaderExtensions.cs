using System.Data.Common;
using System.Runtime.CompilerServices;

namespace FairLinear;

/// <summary>Fits and scores the rows of any ADO.NET query, by the names of its columns.</summary>
public static class DataReaderExtensions
{
    /// <summary>Reads a record's fields from the columns of their names. An enum's column may hold its names or its numbers.</summary>
    /// <remarks>A reader's count is the column of its name. To audit by clusters or strata, give them again to the reader that this returns.</remarks>
    /// <exception cref="FairLinearException">A feature has no column. Any other field needs one only when it is read.</exception>
    public static RecordReader<DbDataReader> BindColumns<T>(this DbDataReader data, RecordReader<T> record)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(record);
        RecordSchema schema = record.TypedSchema;
        var columns = new DataReaderColumns(schema, field => new DataColumn(field, schema.TypeOf(field.Name)));
        return new DesignedReader<DbDataReader>(columns.In(data), Rebind(record.Design));
    }

    /// <summary>Reads a model's fields from the columns of their names. A model does not know an enum's numbers, so its column must hold names.</summary>
    /// <exception cref="FairLinearException">A feature has no column. Any other field needs one only when it is read.</exception>
    public static RecordReader<DbDataReader> BindColumns(this DbDataReader data, FairModel model)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(model);
        return new DataReaderColumns(model.BaseModel.Schema, field =>
            DataColumn.ForLabels(field, model.Plan.LabelsOf(field))
        ).In(data);
    }

    /// <summary>The data reader itself, once at each of its rows. It can be enumerated once.</summary>
    public static IEnumerable<DbDataReader> EachRow(this DbDataReader data)
    {
        ArgumentNullException.ThrowIfNull(data);
        bool wasRead = false;
        return Rows();

        IEnumerable<DbDataReader> Rows()
        {
            if (wasRead)
            {
                string cause =
                    "A data reader gives its rows once. A family, quantile transport and an audit read them again.";
                string advice = "Give a sequence that runs the query each time, or use a SqlTable.";
                throw new FairLinearException(NoticeCode.RowsNeeded, [], cause, advice);
            }

            wasRead = true;
            while (data.Read())
                yield return data;
        }
    }

    /// <inheritdoc cref="EachRow"/>
    public static async IAsyncEnumerable<DbDataReader> EachRowAsync(
        this DbDataReader data,
        [EnumeratorCancellation] CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        while (await data.ReadAsync(cancellation).ConfigureAwait(false))
            yield return data;
    }

    /// <summary>
    /// Clusters and strata are functions of a record, which no query can run. They change no fit and no score, so they are
    /// refused only when something reads them.
    /// </summary>
    private static SamplingDesign<DbDataReader> Rebind<T>(SamplingDesign<T> design)
    {
        static Func<DbDataReader, string?> Refuse(string what, string method) =>
            _ =>
                throw new FairLinearException(
                    NoticeCode.MissingColumn,
                    [],
                    $"The record's reader has {what}, and no column of the query is known to hold them.",
                    $"Call {method} on the reader that BindColumns returns."
                );

        DataColumn? count = design.CountColumn is { } field ? new(field, LabelType.Text) : null;
        return new()
        {
            Count = count is null ? null : (count.Name, row => count.Number(row) ?? MissingValue.Mark),
            Cluster = design.Cluster is null ? null : Refuse("clusters", "WithClusters"),
            Stratum = design.Stratum is var (name, _) ? (name, Refuse("strata", "WithStrata")) : null,
        };
    }
}
