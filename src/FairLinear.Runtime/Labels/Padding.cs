using System.Diagnostics.CodeAnalysis;

namespace FairLinear;

/// <summary>
/// A database's column of fixed width pads its texts with spaces, and programs often trim them. So a model's label that
/// ends in spaces also answers to its text without them.
/// </summary>
internal static class Padding
{
    public static bool IsOn([NotNullWhen(true)] string? label) => label is [.., ' '];

    /// <summary>Each padded label by its text without padding, unless that text is a label too or is that of several.</summary>
    public static Dictionary<string, string> ByShortForm(IEnumerable<string?> labels)
    {
        var alike = labels.OfType<string>().Distinct().GroupBy(label => label.TrimEnd(' '));
        return alike
            .Where(same => same.Count() == 1 && IsOn(same.First()))
            .ToDictionary(same => same.Key, same => same.First());
    }

    /// <summary>The known label that a padded column's text stands for, or else the text itself.</summary>
    public static string Match(string text, IReadOnlySet<string?> known)
    {
        if (known.Contains(text))
            return text;
        string shortForm = text.TrimEnd(' ');
        return known.Contains(shortForm)
            ? shortForm
            : known.FirstOrDefault(label => label?.TrimEnd(' ') == shortForm) ?? text;
    }

    /// <summary>Whether a group is the one that was asked for, with the spaces that a column of fixed width adds.</summary>
    public static bool IsFormOf(GroupKey group, GroupKey wanted) =>
        group.Labels.Select(label => label.TrimEnd(' ')).SequenceEqual(wanted.Labels);

    /// <summary>Whether some labels are as a column of fixed width gives them.</summary>
    public static bool HaveOneWidth(IReadOnlyCollection<string> labels) =>
        labels.Any(IsOn) && labels.DistinctBy(label => label.EnumerateRunes().Count()).Count() == 1;
}
