using System.Globalization;
using System.Runtime.InteropServices;

namespace FairLinear.Cli.Output;

/// <summary>Collects text, and has another thread write it in order. That thread also formats the numbers, which is slow.</summary>
internal sealed class BackgroundWriter(TextWriter destination) : IDisposable
{
    private const int CharactersInAPage = 1 << 17;
    private const int LongestNumber = 32;

    private Page _page = new();
    private Task<Page> _written = Task.FromResult(new Page());

    public void Write(ReadOnlySpan<char> text) => _page.Text.AddRange(text);

    public void Write(char character) => _page.Text.Add(character);

    public void Write(double number) => _page.Numbers.Add((_page.Text.Count, number));

    public void EndLine()
    {
        Write(destination.NewLine);
        if (_page.Text.Count >= CharactersInAPage)
            TurnThePage();
    }

    /// <summary>Writes what is left, and waits for it.</summary>
    public void Dispose()
    {
        TurnThePage();
        _written.GetAwaiter().GetResult();
    }

    private void TurnThePage()
    {
        Page full = _page;
        _page = _written.GetAwaiter().GetResult();
        _written = Task.Run(() => Empty(full));
    }

    private Page Empty(Page page)
    {
        ReadOnlySpan<char> text = CollectionsMarshal.AsSpan(page.Text);
        Span<char> digits = stackalloc char[LongestNumber];
        int done = 0;
        foreach (var (place, number) in page.Numbers)
        {
            number.TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture);
            destination.Write(text[done..place]);
            destination.Write(digits[..length]);
            done = place;
        }

        destination.Write(text[done..]);
        page.Text.Clear();
        page.Numbers.Clear();
        return page;
    }

    private sealed class Page
    {
        public List<char> Text { get; } = [];

        public List<(int Place, double Number)> Numbers { get; } = [];
    }
}
