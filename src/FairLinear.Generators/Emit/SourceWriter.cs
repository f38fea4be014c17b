using System.Text;

namespace FairLinear.Generators.Emit;

/// <summary>Writes indented lines, with the same line ends on every system.</summary>
internal sealed class SourceWriter
{
    private readonly StringBuilder _text = new();
    private int _depth;

    /// <summary>Writes one line or several.</summary>
    public SourceWriter Line(string text = "")
    {
        foreach (string line in text.Split('\n'))
            _text.Append(' ', line.Length == 0 ? 0 : 4 * _depth).Append(line).Append('\n');
        return this;
    }

    public SourceWriter Lines(IEnumerable<string> lines) => lines.Aggregate(this, (writer, line) => writer.Line(line));

    public SourceWriter Open(string header)
    {
        Line(header).Line("{");
        _depth++;
        return this;
    }

    public SourceWriter Close(string end = "}")
    {
        _depth--;
        return Line(end);
    }

    public override string ToString() => _text.ToString();
}
