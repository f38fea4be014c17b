using PuppeteerSharp;

namespace FairLinear.Tests;

internal sealed class BrowserTheoryAttribute : TheoryAttribute
{
    public BrowserTheoryAttribute() => Skip = Chromium is null ? "It needs chromium on the PATH." : null;

    public static string? Chromium { get; } =
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "chromium"))
            .FirstOrDefault(File.Exists);
}

/// <summary>One browser for all the pages, started by the first.</summary>
public sealed class SharedBrowser : IAsyncLifetime
{
    private IBrowser? _browser;

    public async Task<IPage> NewPageAsync(int width)
    {
        _browser ??= await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = BrowserTheoryAttribute.Chromium,
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--disable-component-update",
                    .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                ],
                Timeout = 120_000,
            }
        );
        IPage page = await _browser.NewPageAsync();
        await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 900 });
        return page;
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _browser?.DisposeAsync().AsTask() ?? Task.CompletedTask;
}

public class PageTests(SharedBrowser browser) : IClassFixture<SharedBrowser>
{
    private const string Hostile = "</script><img src=x onerror=alert(1)>";

    [BrowserTheory]
    [InlineData(2, 1200, "audit --target y", 6)]
    [InlineData(12, 380, "audit --target y --epsilon 0.33", 6)]
    [InlineData(3, 1200, "audit --target y --method quantile", 5)]
    [InlineData(3, 1200, "audit --target y --method blind", 6)]
    [InlineData(2, 1200, "audit --target y --method blind-gaussian", 6)]
    [InlineData(3, 380, "audit --score y", 2)]
    [InlineData(2, 380, "alternatives --target y", 1)]
    public async Task The_page_draws_its_charts_with_no_error_and_no_request_and_the_control_works(
        int groups,
        int width,
        string flags,
        int charts
    )
    {
        using var folder = new TemporaryFolder();
        var random = new Random(1);
        string rows = string.Concat(
            Enumerable
                .Range(0, 60 * groups)
                .Select(i => (X: random.Next(50) + (5 * (i % groups)), i))
                .Select(r =>
                    $"{r.X},{random.Next(9)},{(r.i % groups == 0 ? Hostile : $"group {r.i % groups}")},{r.X + random.Next(20) + (r.i % groups)}\n"
                )
        );
        Run.Tool([
                .. flags.Split(' '),
                folder.Write("rows.csv", $"<a href='x'>x</a>,z,g,y\n{rows}"),
                "--sensitive",
                "g",
                "--resamples",
                "50",
                "-o",
                folder["audit.html"],
            ])
            .Succeeded();

        await using IPage page = await browser.NewPageAsync(width);
        List<string> trouble = [];
        string address = new Uri(folder["audit.html"]).AbsoluteUri;
        page.Console += (_, e) => trouble.Add(e.Message.Text);
        page.PageError += (_, e) => trouble.Add(e.Message);
        page.Request += (_, e) =>
            trouble.AddRange(
                e.Request.Url == address || e.Request.Url.StartsWith("data:", StringComparison.Ordinal)
                    ? []
                    : [e.Request.Url]
            );
        await page.GoToAsync(address);
        Task<string> TextOf(string selector) =>
            page.EvaluateFunctionAsync<string>(
                "s => [...document.querySelectorAll(s)].map(e => e.textContent).join('|')",
                selector
            );

        Assert.Equal(
            charts,
            await page.EvaluateExpressionAsync<int>(
                "[...document.querySelectorAll('.chart')].filter(c => c.querySelector('.trace')).length"
            )
        );
        Assert.Equal(
            0,
            await page.EvaluateExpressionAsync<int>(
                "document.querySelectorAll('main img, main a').length + document.documentElement.scrollWidth - innerWidth"
            )
        );
        Mentions(
            await TextOf("main"),
            Hostile,
            Convert.ToHexStringLower(
                System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(folder["rows.csv"]))
            )
        );

        if (flags.StartsWith("audit --target", StringComparison.Ordinal))
        {
            string[] Cells(string text) => text.Split('|');
            string before = await TextOf("#distributions td"),
                total = Cells(await TextOf("section:has(#parts-chart) tbody tr:last-child td"))[0];
            await page.FocusAsync("#epsilon");
            await page.Keyboard.PressAsync("End");
            Assert.Equal(["1.00", total], Cells(await TextOf(".control dd"))[..2]);
            Assert.NotEqual(before, await TextOf("#distributions td"));
            Assert.Equal(
                Cells(await TextOf("#distributions tbody tr:nth-child(1) td"))[1..],
                Cells(await TextOf("#distributions tbody tr:nth-child(2) td"))[1..]
            );
        }

        Assert.Empty(trouble);
    }
}
