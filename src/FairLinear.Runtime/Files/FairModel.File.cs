namespace FairLinear;

public sealed partial class FairModel
{
    /// <summary>Opens a model that was saved. Its scores have the same bits.</summary>
    /// <exception cref="FairLinearException">The file is missing, damaged, or of a later version.</exception>
    public static FairModel Load(string path) =>
        JsonFile.Load(path, FileFormat.Model, root => ModelReader.Read(root).ToModel(path));

    /// <summary>Reads a model's file from the rest of a stream, and leaves that open.</summary>
    /// <remarks>It is generic so that callers who leave the type of a path to be inferred still get the other overload.</remarks>
    /// <exception cref="FairLinearException">The stream fails, or what it holds is damaged, too large or of a later version.</exception>
    public static FairModel Load<TStream>(TStream stream)
        where TStream : Stream =>
        JsonFile.Load(stream, FileFormat.Model, root => ModelReader.Read(root).ToModel(sourceFile: null));

    /// <summary>Saves the model as JSON. A save that fails leaves the old file whole.</summary>
    /// <exception cref="FairLinearException">The file cannot be written.</exception>
    public void Save(string path) => JsonFile.Save(path, FileFormat.Model, json => ModelWriter.Write(json, this));
}
