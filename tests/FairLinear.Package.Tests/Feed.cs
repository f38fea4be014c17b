using System.Diagnostics;

namespace FairLinear.Tests;

[CollectionDefinition(nameof(Feed))]
public sealed class SharedFeed : ICollectionFixture<Feed>;

/// <summary>A copy of the sources outside the checkout, and a local feed of the packages that it makes.</summary>
public sealed class Feed : IDisposable
{
    /// <summary>No cache can hold an older package of this version.</summary>
    public const string Version = "0.0.0-test";

    public Feed()
    {
        CopySources("FairLinear");
        var sources = Directory.EnumerateFiles(Folder["FairLinear/src"], "*.?sproj", SearchOption.AllDirectories);
        var projects = sources.Where(path => !path.Contains("Sample", StringComparison.Ordinal));
        string entries = string.Concat(projects.Select(path => $"""<Project Path="{path}" />"""));
        Folder.Write("FairLinear/Packages.slnx", $"<Solution>{entries}</Solution>");
        Pack("FairLinear", "Packages.slnx", "feed");
    }

    /// <summary>A build with these reuses what packing compiled. The analyzers have seen the sources in the build of the tests.</summary>
    public static string[] BuildOptions => ["-c", "Release", $"-p:Version={Version}", "-p:RunAnalyzers=false"];

    internal TemporaryFolder Folder { get; } = new();

    /// <summary>The installed tool.</summary>
    public string Tool => field ??= Install();

    /// <summary>Makes a strict project in a folder of its own. Packages from this feed never reach the user's cache.</summary>
    public string NewProject(
        string name,
        string items,
        string sdk = "Microsoft.NET.Sdk",
        string extension = "csproj"
    ) =>
        Folder.Write(
            $"{name}/{name}.{extension}",
            $"""
            <Project Sdk="{sdk}">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <NuGetAudit>false</NuGetAudit>
                <RestoreAdditionalProjectSources>{Folder["feed"]}</RestoreAdditionalProjectSources>
                <RestoreAdditionalProjectFallbackFolders>{UsersCache}</RestoreAdditionalProjectFallbackFolders>
                <RestorePackagesPath>{Folder["packages"]}</RestorePackagesPath>
              </PropertyGroup>
              {items}
            </Project>
            """
        );

    public void CopySources(string clone)
    {
        static string[] Under(string folder) =>
            Directory.GetFiles(Checkout.PathOf(folder), "*", SearchOption.AllDirectories);

        foreach (string file in (string[])[.. Directory.GetFiles(Checkout.Root), .. Under("src"), .. Under("docs")])
        {
            string relative = Path.GetRelativePath(Checkout.Root, file);
            if (relative.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj"))
                continue;

            string copy = Folder[Path.Combine(clone, relative)];
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }

    public void Pack(string clone, string project, string feed, params string[] options) =>
        Run(Folder[clone], "dotnet", ["pack", project, "-o", Folder[feed], .. BuildOptions, .. options]);

    public void Dispose() => Folder.Dispose();

    /// <summary>Runs a command that must succeed, and returns what it printed.</summary>
    public static string Run(string folder, string program, params string[] arguments) =>
        Run(new ProcessStartInfo(program, arguments) { WorkingDirectory = folder });

    /// <summary>A script has no project, so the environment keeps this feed's packages out of the user's cache.</summary>
    public string RunScript(string path) =>
        Run(
            new ProcessStartInfo("dotnet", ["fsi", path])
            {
                WorkingDirectory = Folder.Root,
                Environment = { ["NUGET_PACKAGES"] = Folder["packages"], ["NUGET_FALLBACK_PACKAGES"] = UsersCache },
            }
        );

    private static string Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;

        // The test host's own MSBuild settings must not reach the new build, and a node that stays alive would hold the pipes open.
        foreach (
            string name in start
                .Environment.Keys.Where(key => key.Contains("MSBuild", StringComparison.OrdinalIgnoreCase))
                .ToList()
        )
            start.Environment.Remove(name);
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";

        // The SDK's processes end before profiling or recompiling would repay them. The delay is 10 s, in hexadecimal.
        if (start.FileName == "dotnet")
        {
            start.Environment["DOTNET_TieredPGO"] = "0";
            start.Environment["DOTNET_TC_CallCountingDelayMs"] = "2710";
        }

        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(
            process.ExitCode == 0,
            $"{start.FileName} {string.Join(' ', start.ArgumentList)}\n{output}{errors.Result}"
        );
        return output;
    }

    private static string UsersCache =>
        Environment.GetEnvironmentVariable("NUGET_PACKAGES")
        ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");

    private string Install()
    {
        string sources = Folder.Write(
            "tool.config",
            $"""<configuration><packageSources><clear /><add key="local" value="{Folder["feed"]}" /></packageSources></configuration>"""
        );
        Run(
            Folder.Root,
            "dotnet",
            "tool",
            "install",
            "FairLinear.Cli",
            "--version",
            Version,
            "--tool-path",
            Folder["tool"],
            "--configfile",
            sources
        );
        return Folder["tool/fairlinear"];
    }
}
