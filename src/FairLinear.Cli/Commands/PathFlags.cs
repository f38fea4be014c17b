using System.CommandLine;

namespace FairLinear.Cli.Commands;

/// <summary>The arguments and the flags that name files.</summary>
internal static class PathFlags
{
    public static readonly Argument<string[]> Files = new("FILE")
    {
        Description =
            "CSV, TSV (also gzipped), xlsx, "
            + "or Parquet as a file or a folder; - for standard input; or statistics files.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    public static readonly Argument<string> File = new("FILE")
    {
        Description = "CSV, TSV (also gzipped), xlsx, or Parquet as a file or a folder; - for standard input.",
    };
    public static readonly Argument<string> Model = new("MODEL")
    {
        Description = "A model file that fit or the library saved.",
    };
    public static readonly Option<string> Output = Flag.Of<string>(
        "--output",
        "FILE",
        "Where the result goes, in place of standard output.",
        "-o"
    );
    public static readonly Option<string> RequiredOutput = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "The file to write.",
        Required = true,
    };

    /// <param name="given">The command line.</param>
    /// <param name="written">
    /// A sentence on the forms that the command writes, which ends a refusal of the output's name.
    /// </param>
    public static void CheckOutput(ParseResult given, string written)
    {
        // An unset variable in a script gives an empty name.
        string? output = given.GetValue(Output) ?? given.GetValue(RequiredOutput);
        if (output == "")
            throw new FairLinearException("-o is empty. Name the file to write.");

        OutputFile.RefuseOtherForms(output, written);
    }

    public static FairModel LoadModel(string path) =>
        path == "" ? throw new FairLinearException("The model's name is empty. Name its file.") : FairModel.Load(path);
}
