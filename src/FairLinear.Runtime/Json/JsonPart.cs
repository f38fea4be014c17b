using System.Text.Json;

namespace FairLinear;

/// <summary>A JSON value that knows its place in the file, and refuses to be read as anything it is not.</summary>
internal readonly struct JsonPart(JsonElement element, string path)
{
    /// <summary>Leaves room to square a number, and to add up the squares.</summary>
    public const double Largest = 1e150;

    public const double LeastPositive = 1 / Largest;

    private const long LargestCount = 1L << 48;

    // A correlation may pass 1 by this much, through rounding.
    private const double Slack = 1e-6;

    public JsonPart this[string name] => Optional(name) ?? throw Refuse($"has no \"{name}\"");

    public JsonPart? Optional(string name)
    {
        if (element.ValueKind != JsonValueKind.Object)
            throw Refuse("is not an object");
        JsonElement[] found = MembersCalled(name);
        if (found.Length > 1)
            throw Refuse($"has \"{name}\" twice");
        if (found.Length == 0 || found[0].ValueKind == JsonValueKind.Null)
            return null;
        return new JsonPart(found[0], path.Length == 0 ? name : $"{path}.{name}");
    }

    public string Text() =>
        element.ValueKind == JsonValueKind.String ? Decoded(element.GetString)! : throw Refuse("is not text");

    public string? TextOrNull() => element.ValueKind == JsonValueKind.Null ? null : Text();

    public double Number(double least = -Largest, double most = Largest)
    {
        if (element.ValueKind != JsonValueKind.Number || !element.TryGetDouble(out double value))
            throw Refuse($"is {new string([.. element.GetRawText().Take(30)])}, which is not a finite number");
        return value >= least && value <= most
            ? value
            : throw Refuse(Invariant($"is {value}, which is not between {least} and {most}"));
    }

    public bool Truth() =>
        element.ValueKind is JsonValueKind.True or JsonValueKind.False
            ? element.GetBoolean()
            : throw Refuse("is not true or false");

    /// <summary>A weight or a share that can be divided by.</summary>
    public double Positive() => Number(least: LeastPositive);

    public long Count()
    {
        if (
            element.ValueKind == JsonValueKind.Number
            && element.TryGetInt64(out long value)
            && value is >= 1 and <= LargestCount
        )
        {
            return value;
        }

        throw Refuse("is not a whole number above 0");
    }

    /// <summary>One of an enum's names, in any case.</summary>
    public TEnum Choice<TEnum>(params TEnum[] choices)
        where TEnum : struct, Enum
    {
        string text = Text();
        int index = Array.FindIndex(choices, choice =>
            string.Equals(choice.ToString(), text, StringComparison.OrdinalIgnoreCase)
        );
        return index >= 0 ? choices[index] : throw Refuse($"is \"{text}\", which this release does not know");
    }

    public JsonPart[] Items(int least, int most)
    {
        if (element.ValueKind != JsonValueKind.Array)
            throw Refuse("is not a list");
        int count = element.GetArrayLength();
        if (count < least || count > most)
        {
            string expected = least == most ? $"{least}" : $"{least} to {most}";
            throw Refuse($"has {count} entries where {expected} are expected");
        }

        string parent = path;
        return [.. element.EnumerateArray().Select((item, i) => new JsonPart(item, $"{parent}[{i}]"))];
    }

    /// <summary>An object whose members are all text.</summary>
    public Dictionary<string, string> Texts(int most)
    {
        if (element.ValueKind != JsonValueKind.Object)
            throw Refuse("is not an object");
        JsonElement.ObjectEnumerator members = element.EnumerateObject();
        string[] names = Decoded(() => members.Take(most + 1).Select(member => member.Name).ToArray());
        if (names.Length > most)
            throw Refuse($"has more than {most} entries");

        var texts = new Dictionary<string, string>();
        foreach (string name in names)
            texts[name] = this[name].Text();
        return texts;
    }

    public double[] Numbers(int count, double largest = Largest) =>
        [.. Items(count, count).Select(item => item.Number(-largest, largest))];

    /// <summary>The lower triangle of a matrix in which no variance is negative, and no correlation is above 1.</summary>
    public double[][] Covariances(int size, double largest)
    {
        double[][] lower = [.. Items(size, size).Select((row, j) => row.Numbers(j + 1, largest))];
        for (int j = 0; j < size; j++)
        {
            for (int k = 0; k <= j; k++)
            {
                if (!(Math.Abs(lower[j][k]) <= Math.Sqrt(lower[j][j]) * Math.Sqrt(lower[k][k]) * (1 + Slack)))
                    throw Refuse($"cannot be the covariances of any rows, at [{j}][{k}]");
            }
        }

        return lower;
    }

    public FairLinearException Refuse(string problem) =>
        new(NoticeCode.DamagedFile, [], $"{(path.Length == 0 ? "it" : path)} {problem}.");

    private JsonElement[] MembersCalled(string name)
    {
        JsonElement.ObjectEnumerator members = element.EnumerateObject();
        return Decoded(() => members.Where(member => member.NameEquals(name)).Select(member => member.Value).ToArray());
    }

    private TResult Decoded<TResult>(Func<TResult> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw Refuse("holds text that is not valid Unicode");
        }
    }
}
