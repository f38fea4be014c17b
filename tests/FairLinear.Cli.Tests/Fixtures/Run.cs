using System.Text;
using System.Text.Json.Nodes;
using FairLinear.Cli.Output;

namespace FairLinear.Tests;

/// <summary>One run of the tool, in this process.</summary>
internal sealed record Run(int Status, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Succeeded().Output)!;

    public static Run Tool(params string[] arguments) => Tool([], arguments);

    public static Run Tool(byte[] input, params string[] arguments)
    {
        using var output = new MemoryStream();
        using var errors = new StringWriter();
        int status = Cli.Commands.Tool.Run(arguments, new Terminal(new MemoryStream(input), output, errors));
        Assert.DoesNotContain("has a fault", errors.ToString(), StringComparison.Ordinal);
        return new Run(status, Encoding.UTF8.GetString(output.ToArray()), errors.ToString());
    }

    public static Run OnText(string input, string arguments) =>
        Tool(Encoding.UTF8.GetBytes(input), arguments.Split(' '));

    public double Number(string path) =>
        (double)
            path.Split('.')
                .Aggregate(Json, (node, step) => (int.TryParse(step, out int index) ? node[index] : node[step])!);

    public string[] Names(string list) => [.. Json[list]!.AsArray().Select(item => (string)item!["name"]!)];

    public Run Succeeded()
    {
        Assert.True(Status == 0, Errors);
        return this;
    }

    public Run Failed(params string[] words)
    {
        Assert.True(Status == 2, Output + Errors);
        Mentions(Errors, words);
        return this;
    }
}
