using System.Diagnostics;
using FairLinear;
using FairLinear.Paper;
using Spectre.Console;

if (args is not ([] or [not ['-', ..]] or ["coverage" or "accuracy", _]))
{
    Console.Error.WriteLine(
        "Usage: FAIRLINEAR_DATA=FOLDER dotnet run -c Release --project benchmarks/FairLinear.Paper [-- FOLDER_FOR_FIGURES | -- accuracy [FOLDER_FOR_FIGURES] | -- coverage [WORDS_OF_A_SETTING]]"
    );
    return 2;
}

IAnsiConsole display = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
if (args is ["coverage", ..])
{
    var settings = CoverageSettings.All.Where(setting =>
        args is not [_, string words] || setting.Name.Contains(words, StringComparison.Ordinal)
    );
    Finding[] findings = display
        .Progress()
        .Start(progress =>
            settings
                .SelectMany(setting =>
                {
                    ProgressTask task = progress.AddTask(setting.Name, maxValue: Setting.Draws);
                    return setting.Run(() => task.Increment(1));
                })
                .ToArray()
        );
    Finding.Print(findings, Console.Out);
    return findings.Length > 0 && findings.All(finding => finding.MeetsBar) ? 0 : 1;
}

try
{
    var clock = Stopwatch.StartNew();
    string data = Environment.GetEnvironmentVariable("FAIRLINEAR_DATA") ?? ".";
    string folder = args is [.., not "accuracy" and string given] ? given : Path.Combine("artifacts", "figures");
    if (args is ["accuracy", ..])
        return AccuracyTable.Run(data, folder, Console.Out) ? 0 : 1;

    DataSet[] sets = [.. PublicData.Load(data, Console.Error)];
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
