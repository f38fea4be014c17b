namespace FairLinear;

public static partial class RecordReaderExtensions
{
    /// <summary>Says that each row stands for a number of people who are alike. Every figure and interval is that of so many rows.</summary>
    /// <remarks>A table or a data reader cannot run the function, and takes the count from the column of this name.</remarks>
    public static RecordReader<T> WithCount<T>(this RecordReader<T> reader, string name, Func<T, double> count)
    {
        ArgumentNullException.ThrowIfNull(reader);
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(count);
        return new DesignedReader<T>(reader, reader.Design with { Count = (name, count) });
    }

    /// <summary>Says that rows with one key go together, such as one person's loans. Intervals then resample clusters. A null key stands alone.</summary>
    public static RecordReader<T> WithClusters<T, TKey>(this RecordReader<T> reader, Func<T, TKey> cluster)
    {
        ArgumentNullException.ThrowIfNull(reader);
        ArgumentNullException.ThrowIfNull(cluster);
        return new DesignedReader<T>(reader, reader.Design with { Cluster = LabelText.Of(cluster) });
    }

    /// <summary>Has an audit repeat its tables of groups within each level of something, such as a job grade. Null is a level.</summary>
    public static RecordReader<T> WithStrata<T, TLevel>(this RecordReader<T> reader, string name, Func<T, TLevel> level)
    {
        ArgumentNullException.ThrowIfNull(reader);
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(level);
        return new DesignedReader<T>(reader, reader.Design with { Stratum = (name, LabelText.Of(level)) });
    }
}
