namespace FairLinear;

/// <summary>Saves to a stream.</summary>
/// <remarks>As overloads of the types' own Save, these would break callers who leave its parameter's type to be inferred.</remarks>
public static class SavingExtensions
{
    /// <summary>Writes a model's file to a stream, and leaves that open.</summary>
    /// <exception cref="FairLinearException">The model is too large for a file, or holds text that is not Unicode.</exception>
    public static void Save(this FairModel model, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(model);
        JsonFile.Save(stream, FileFormat.Model, json => ModelWriter.Write(json, model));
    }

    /// <summary>Writes a statistics file to a stream, and leaves that open.</summary>
    /// <exception cref="FairLinearException">The statistics are too large for a file, or hold text that is not Unicode.</exception>
    public static void Save(this GroupStatistics statistics, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(statistics);
        JsonFile.Save(stream, FileFormat.Statistics, statistics.Write);
    }
}
