using System.Diagnostics;

namespace FairLinear.Tests;

/// <summary>These run the tool as a process, in a shell, since what is tested is how it meets the system.</summary>
public sealed class OutputFileTests : IDisposable
{
    private const string Fit = "tool fit rows.csv --sensitive sex --target y 2>/dev/null";

    private readonly TemporaryFolder _folder = new();

    public OutputFileTests() => _folder.Write("rows.csv", Person.Csv());

    public void Dispose() => _folder.Dispose();

    [LinuxFact]
    public void The_library_saves_through_links_to_where_the_system_reads()
    {
        FairModel model = FairScores.Fit(Person.All, p => (double)p.Y, p => p.Sex).Model;
        Shell(
            "mkdir -p app/releases/v2 app/shared; cd app; echo old > shared/m; ln -s releases/v2 current; ln -s ../../shared/m current/m"
        );

        model.Save(_folder["app/current/m"]);
        model.Save(_folder["app/current/../up"]);

        Assert.Equal("./app/releases/up\n./app/shared/m\n./rows.csv\n", Shell("find . -type f | sort"));
        Assert.All(["app/shared/m", "app/current/../up"], path =>
            Assert.Equal(model.Fingerprint, FairModel.Load(_folder[path]).Fingerprint)
        );
    }

    [LinuxFact]
    public void Links_in_a_circle_are_refused()
    {
        Shell("ln -s a b; ln -s b a");

        Run.OnText(Person.Csv(), $"fit - --sensitive sex --target y -o {_folder["a"]}").Failed("circle");
    }

    [LinuxFact]
    public void A_replaced_file_keeps_its_mode_and_where_permitted_its_owner()
    {
        string before = Shell("echo old > m; chmod 640 m; chown 12:34 m 2>/dev/null; stat -c '%a %u %g' m");

        Assert.Equal($"{before}1\n", Shell($"{Fit} -o m; stat -c '%a %u %g' m; grep -c fairlinear-model m"));
    }

    [LinuxTheory]
    [InlineData("echo first > log; { FIT -o /dev/stdout; echo last; } >> log")]
    [InlineData("{ echo first; FIT -o /dev/fd/3 3>&1; echo last; } > log")]
    [InlineData("mkfifo pipe; { echo first; cat pipe; echo last; } > log & FIT -o pipe; wait; test -p pipe")]
    public void A_descriptor_or_a_pipe_is_written_into(string script)
    {
        Shell($"{Fit} -o plain; {script.Replace("FIT", Fit)}");

        Assert.Equal($"first\n{File.ReadAllText(_folder["plain"])}last\n", File.ReadAllText(_folder["log"]));
    }

    [LinuxFact]
    public void Scoring_stops_when_its_reader_has_gone_and_so_never_meets_a_late_bad_row()
    {
        string rows = Person.Csv();
        _folder.Write(
            "many.csv",
            rows + string.Concat(Enumerable.Repeat(rows[(rows.IndexOf('\n') + 1)..], 1000)) + "bad"
        );

        string output = Shell($"set -o pipefail; {Fit} -o m; tool score m many.csv | head -n 1");

        Assert.EndsWith("fair_score\n", output, StringComparison.Ordinal);
    }

    [LinuxTheory]
    [InlineData("audit", "report.PDF", "print the page")]
    [InlineData("audit", "report.docx", ".html")]
    [InlineData("fit", "model.xlsx", "JSON")]
    public void A_name_that_promises_another_format_is_refused(string command, string name, string advice)
    {
        Run.OnText(Person.Csv(), $"{command} - --sensitive sex --target y -o {_folder[name]}")
            .Failed("-o cannot end in", advice);

        Assert.False(File.Exists(_folder[name]));
    }

    private string Shell(string script)
    {
        string tool = $"tool() {{ dotnet '{typeof(Cli.Commands.Tool).Assembly.Location}' \"$@\"; }}";
        var start = new ProcessStartInfo("bash", ["-c", $"{tool}; {script}"])
        {
            WorkingDirectory = _folder.Root,
            RedirectStandardOutput = true,
        };
        using Process shell = Process.Start(start)!;
        string output = shell.StandardOutput.ReadToEnd();
        shell.WaitForExit();
        Assert.Equal(0, shell.ExitCode);
        return output;
    }
}

internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "It needs bash and GNU stat.";
}

internal sealed class LinuxTheoryAttribute : TheoryAttribute
{
    public LinuxTheoryAttribute() => Skip = new LinuxFactAttribute().Skip;
}
