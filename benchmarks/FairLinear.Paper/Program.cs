using System.Diagnostics;
using FairLinear;
using FairLinear.Paper;
using Spectre.Console;

if (args.Length > 1 || args is [['-', ..]])
{
    Console.Error.WriteLine(
        "Usage: FAIRLINEAR_DATA=FOLDER dotnet run -c Release --project benchmarks/FairLinear.Paper [-- FOLDER_FOR_FIGURES | -- coverage]"
    );
    return 2;
}

IAnsiConsole display = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
if (args is ["coverage"])
{
    using var report = new StringWriter();
    bool sound = display
        .Progress()
        .Start(progress =>
            progress.AddTask("Draws", maxValue: Coverage.Draws) is var task
            && Coverage.Run(() => task.Increment(1), report)
        );
    Console.Write(report);
    return sound ? 0 : 1;
}

try
{
    var clock = Stopwatch.StartNew();
    string folder = args is [string given] ? given : Path.Combine("artifacts", "figures");
    DataSet[] sets = [.. PublicData.Load(Environment.GetEnvironmentVariable("FAIRLINEAR_DATA") ?? ".", Console.Error)];
    var results = display
        .Progress()
        .Start(progress =>
            sets.Select(set =>
                {
                    ProgressTask task = progress.AddTask(set.Name, maxValue: RealExperiment.Splits);
                    return (set, RealExperiment.Run(set, () => task.Increment(1)));
                })
                .ToList()
        );
    bool agrees = PaperTable.Print(results, Console.Out);
    Console.WriteLine($"The table took {clock.Elapsed.TotalSeconds:F1} s, reading the files included.");

    Directory.CreateDirectory(folder);
    display
        .Status()
        .Start("Drawing the figures", _ => Figures.Draw(folder, sets.FirstOrDefault(set => set.Name == "CRIME")));
    Console.WriteLine($"The figures are in {folder}.");
    return agrees ? 0 : 1;
}
catch (Exception error)
    when (error is FairLinearException or IOException or InvalidDataException or UnauthorizedAccessException)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
