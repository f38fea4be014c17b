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

    /// <summary>Whether the output is a pipe whose reader has gone, as head does.</summary>
    public Func<bool> OutputIsClosed { get; init; } = () => false;

    /// <summary>Stops a database's query when the process is told to end.</summary>
    public Interruption Interruption { get; } = new();

    public Notes Notes { get; } = new();

    public void Say(string line) => error.WriteLine(Wording.Printable(line));

    /// <summary>The remarks, and then the warnings.</summary>
    public void SayNotes()
    {
        foreach (FairLinearNotice notice in Notes.All.OrderByDescending(notice => notice.IsRemark))
            Say($"{(notice.IsRemark ? "note" : "warning")}: {notice.Message}");
    }

    /// <summary>Shows a spinner and the line reached while the work runs, on a screen only.</summary>
    public TResult WithProgress<TResult>(Func<TResult> work) => errorIsScreen ? WithSpinner(work) : work();

    public void WithProgress(Action work) =>
        WithProgress(() =>
        {
            work();
            return true;
        });

    public void ShowProgress(string file, long line) => _progress?.Invoke($"Reading {file}: line {line:N0}");

    public void ShowProgress(string step) => _progress?.Invoke(step);

    private TResult WithSpinner<TResult>(Func<TResult> work)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(error) });
        return console.Status().Start("Working", Show);

        TResult Show(StatusContext status)
        {
            _progress = text => status.Status(Markup.Escape(Wording.Printable(text)));
            try
            {
                return work();
            }
            finally
            {
                _progress = null;
            }
        }
    }
}
