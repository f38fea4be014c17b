using System.Text.RegularExpressions;

namespace FairLinear;

/// <summary>
/// Finds a model's labels of one field in a column. A Boolean is t in psql's export and true in its table, and a numeric(4,1)
/// spells 1 as 1.0. So a column's text is first brought to one form, here and in SQL alike.
/// </summary>
internal sealed partial class SqlLabels
{
    private const string TrailingZeros = "([.][0-9]*[1-9])0+$|[.]0+$";

    private readonly string[] _labels;
    private readonly SqlTableColumn? _column;
    private readonly LabelType _type;
    private readonly bool _areTruths;
    private readonly bool _dropsZeros;

    /// <param name="labels">The model's.</param>
    /// <param name="column">Null if its type is not known.</param>
    /// <param name="type">The type of the record's member, if the model still knows it.</param>
    public SqlLabels(string[] labels, SqlTableColumn? column, LabelType type)
    {
        _labels = labels;
        _column = column;
        _type = type;

        // Labels such as t and yes are taken for Booleans only in a column that may hold those. True and False always are.
        bool couldBeTruths =
            labels.All(label => TruthOf(label) is not null) && labels.DistinctBy(TruthOf).Count() == labels.Length;
        _areTruths =
            couldBeTruths && (column?.HoldsNumbers != false || labels.All(label => label is "True" or "False"));

        bool areNumbers = labels.All(Number().IsMatch) && labels.DistinctBy(WithoutZeros).Count() == labels.Length;
        _dropsZeros = column?.HoldsFractions ?? areNumbers;
    }

    /// <summary>False for words, if the column holds numbers or Booleans.</summary>
    public bool CouldBeInTheColumn =>
        !IsOfNumbers
        || _areTruths
        || (_column!.Type != typeof(bool) && BySpelling.Any(spelled => Number().IsMatch(spelled.Key)));

    private bool IsOfNumbers => _column?.HoldsNumbers == true;

    private Dictionary<string, string> ShortForms => field ??= Padding.ByShortForm(_labels);

    private ILookup<string, string> BySpelling =>
        field ??= _labels.SelectMany(SpellingsOf, (label, text) => (text, label)).ToLookup(p => p.text, p => p.label);

    /// <summary>The model's label for what the engine spells so, if it has one.</summary>
    public string? Find(string raw)
    {
        string text = _dropsZeros ? WithoutZeros(raw) : raw;
        string? Spelled(string spelling) =>
            BySpelling[_areTruths ? spelling.ToLowerInvariant() : spelling].FirstOrDefault();

        // A model that was fitted on a file, or by release 1.1, has a padded column's labels without their padding.
        return Spelled(text) ?? (_column is { IsPadded: true } ? Spelled(text.TrimEnd(' ')) : null);
    }

    /// <summary>Whether a row has a label.</summary>
    public string Test(SqlDialect sql, string column, string label)
    {
        string text = _dropsZeros ? sql.Replace(sql.AsText(column), TrailingZeros, @"\1") : sql.AsText(column);
        return SpellingsOf(label).Select(sql.Text).ToArray() switch
        {
            [var only] when !_areTruths => $"{text} = {only}",
            var several => $"{(_areTruths ? $"lower({text})" : text)} IN ({string.Join(", ", several)})",
        };
    }

    /// <summary>Refuses a column of numbers or Booleans that can hold none of the labels, or cannot tell two apart.</summary>
    public void RequireToFit()
    {
        if (!IsOfNumbers || _labels is [])
            return;

        if (CouldBeInTheColumn && BySpelling.All(spelled => spelled.Count() == 1))
            return;

        string cause =
            $"The column {_column!.Name} is read as {_column.Type.Name}, "
            + $"which cannot tell the model's labels apart: {Wording.List(_labels)}.";
        const string advice = "Give it those labels in a query or a view.";
        throw new FairLinearException(NoticeCode.WrongColumnType, [_column.Name], cause, advice);
    }

    private IEnumerable<string> SpellingsOf(string label)
    {
        if (_areTruths)
            return new[] { label.ToLowerInvariant() }.Union(TruthOf(label) == true ? ["true", "1"] : ["false", "0"]);
        if (IsOfNumbers && Number().IsMatch(label))
            return [LeadingZeros().Replace(WithoutZeros(label), "")];
        if (IsOfNumbers && _type.Parse(label) is { } code)
            return [Invariant($"{code}")];

        // PostgreSQL's cast to text strips a column's padding, so there it is the short form that matches.
        if (ShortForms.ContainsKey(label.TrimEnd(' ')))
            return [label, label.TrimEnd(' ')];
        return [_dropsZeros ? WithoutZeros(label) : label];
    }

    private static bool? TruthOf(string label) =>
        label.ToLowerInvariant() switch
        {
            "true" or "t" or "yes" or "y" or "1" => true,
            "false" or "f" or "no" or "n" or "0" => false,
            _ => null,
        };

    private static string WithoutZeros(string text) => Zeros().Replace(text, "$1");

    [GeneratedRegex(TrailingZeros)]
    private static partial Regex Zeros();

    [GeneratedRegex("(?<=^-?)0+(?=[0-9])")]
    private static partial Regex LeadingZeros();

    [GeneratedRegex(@"^-?[0-9]+(\.[0-9]+)?$")]
    private static partial Regex Number();
}
