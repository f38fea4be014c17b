using Spectre.Console;

namespace FairLinear.Cli.Output;

/// <summary>The three standard streams. Results go to the output, and everything else to the error stream.</summary>
internal sealed class Terminal(
    Stream input,
    Stream output,
    TextWriter error,
    bool outputIsScreen = false,
    bool errorIsScreen = false
)
{
    private Action<string>? _progress;

    public Stream Input => input;

    public Stream Output => output;

    public bool OutputIsScreen => outputIsScreen;

    public Notes Notes { get; } = new();

    /// <summary>A label must not be able to move the cursor or change colours.</summary>
    public static string Printable(string text) =>
        string.Concat(
            text.Select(c =>
                char.IsControl(c)
                    ? c is '\n' or '\r' or '\t'
                        ? ' '
                        : '\uFFFD'
                    : c
            )
        );

    public void Say(string line) => error.WriteLine(Printable(line));

    public void SayNotes()
    {
        foreach (
            string line in Notes
                .Remarks.Select(note => $"note: {note}")
                .Concat(Notes.Warnings.Select(warning => $"warning: {warning}"))
        )
            Say(line);
    }

    /// <summary>Shows a spinner and the line reached while the work runs, on a screen only.</summary>
    public TResult WithProgress<TResult>(Func<TResult> work) => errorIsScreen ? WithSpinner(work) : work();

    public void ShowProgress(string file, long line) => _progress?.Invoke($"Reading {file}: line {line:N0}");

    public void ShowProgress(string step) => _progress?.Invoke(step);

    private TResult WithSpinner<TResult>(Func<TResult> work) =>
        AnsiConsole
            .Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(error) })
            .Status()
            .Start("Working", status =>
            {
                _progress = text => status.Status(Markup.Escape(Printable(text)));
                try
                {
                    return work();
                }
                finally
                {
                    _progress = null;
                }
            });
}
