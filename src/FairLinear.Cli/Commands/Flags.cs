using System.CommandLine;
using System.Globalization;

namespace FairLinear.Cli.Commands;

/// <summary>The flags that several commands share, and what they mean together.</summary>
internal static class Flags
{
    public static readonly Argument<string[]> Files = new("FILE")
    {
        Description = "CSV, TSV (also gzipped), xlsx or Parquet; - for standard input; or statistics files.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    public static readonly Argument<string> File = new("FILE")
    {
        Description = "CSV, TSV (also gzipped), xlsx or Parquet; - for standard input.",
    };
    public static readonly Argument<string> Model = new("MODEL")
    {
        Description = "A model file that fit or the library saved.",
    };
    public static readonly Option<string> Output = Of<string>(
        "--output",
        "FILE",
        "Where the result goes, in place of standard output.",
        "-o"
    );
    public static readonly Option<string> RequiredOutput = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "The file to write.",
        Required = true,
    };

    public static readonly Option<string[]> Sensitive = Of<string[]>(
        "--sensitive",
        "A[,B]",
        "The protected attributes. Their combinations are the groups."
    );
    public static readonly Option<string> Target = Of<string>("--target", "Y", "The column to predict.");
    public static readonly Option<string> Score = Of<string>(
        "--score",
        "COLUMN",
        "Audit these scores, from any model, and fit nothing."
    );
    public static readonly Option<string[]> Features = Of<string[]>(
        "--features",
        "X1,X2",
        "The features. Without it, every other usable column is one."
    );
    public static readonly Option<string[]> Categorical = Of<string[]>(
        "--categorical",
        "C1,C2",
        "Features whose numbers are codes, not amounts."
    );
    public static readonly Option<string[]> Exclude = Of<string[]>(
        "--exclude",
        "X1,X2",
        "Columns that are not features."
    );
    public static readonly Option<string> Weight = Of<string>("--weight", "W", "The column of the rows' weights.");
    public static readonly Option<string[]> Bands = Of<string[]>(
        "--bands",
        "A=30,50",
        "Cut a numeric protected attribute into bands that start at these values."
    );

    public static readonly Option<double?> Epsilon = Number(
        "--epsilon",
        "E",
        "The share of the unfairness to keep: 0 (the default) is parity, and 1 is the base model."
    );
    public static readonly Option<string> Method = Choice(
        "--method",
        "How to be fair. The default is gaussian; blind never reads the group when scoring.",
        "gaussian",
        "quantile",
        "blind"
    );
    public static readonly Option<double?> Ridge = Number("--ridge", "A", "A ridge penalty, as in scikit-learn.");
    public static readonly Option<double?> Lasso = Number("--lasso", "A", "A lasso penalty, as in scikit-learn.");
    public static readonly Option<bool> Standardize = new("--standardize")
    {
        Description = "Penalise the slopes of standardised columns.",
    };
    public static readonly Option<int> PoolUnder = Of<int>(
        "--pool-under",
        "N",
        "Pool the groups of under N rows into one."
    );
    public static readonly Option<string> Effect = Choice(
        "--group-effect",
        "How the group enters the base model. The default is free.",
        "free",
        "numeric",
        "none"
    );
    public static readonly Option<bool> NoIntercept = new("--no-intercept")
    {
        Description = "Fit without an intercept.",
    };

    public static readonly Option<string> Delimiter = Of<string>(
        "--delimiter",
        "CHAR",
        "What separates the cells: a character, or tab."
    );
    public static readonly Option<string> Decimal = Choice(
        "--decimal",
        "The decimal mark, where the file does not show it.",
        "point",
        "comma"
    );
    public static readonly Option<string> Dates = Choice(
        "--dates",
        "Whether the day or the month comes first, where the file does not show it.",
        "dmy",
        "mdy"
    );
    public static readonly Option<string> Encoding = Of<string>(
        "--encoding",
        "NAME",
        "The text's encoding, if it is not UTF-8, UTF-16 or Windows-1252."
    );
    public static readonly Option<string> Sheet = Of<string>("--sheet", "NAME", "The workbook's sheet.");
    public static readonly Option<string[]> Missing = Of<string[]>(
        "--missing",
        "T1,T2",
        "More texts that mean a missing value, such as -999."
    );

    public static Option[] ForColumns => [Sensitive, Target, Features, Categorical, Exclude, Weight, Bands];

    public static Option[] ForFitting => [Epsilon, Method, Ridge, Lasso, Standardize, PoolUnder, Effect, NoIntercept];

    public static Option[] ForReading => [Delimiter, Decimal, Dates, Encoding, Sheet, Missing];

    public static Option<T> Of<T>(string name, string value, string description, params string[] aliases) =>
        new(name, aliases) { HelpName = value, Description = description };

    /// <summary>The default parser takes a comma for a thousands separator, and so reads 0,1 as 1.</summary>
    public static Option<double?> Number(string name, string value, string description) =>
        new(name)
        {
            HelpName = value,
            Description = description,
            CustomParser = given =>
            {
                if (
                    double.TryParse(
                        given.Tokens[0].Value,
                        NumberStyles.Float,
                        CultureInfo.InvariantCulture,
                        out double number
                    )
                )
                    return number;
                given.AddError($"{name} {given.Tokens[0].Value} is not a number with a decimal point, such as 0.25.");
                return null;
            },
        };

    public static Option<string> Choice(string name, string description, params string[] values) =>
        new Option<string>(name) { Description = description }.AcceptOnlyFromAmong(values);

    public static Command With(this Command command, params IEnumerable<Option> options)
    {
        foreach (Option option in options)
            command.Add(option);
        return command;
    }

    /// <summary>A flag that would have no effect is a mistake worth stopping for.</summary>
    public static void Forbid(this ParseResult given, string because, params IEnumerable<Option> options)
    {
        if (options.FirstOrDefault(option => given.GetResult(option) is { Implicit: false }) is { } found)
            throw new FairLinearException($"{found.Name} cannot be used {because}.");
    }

    public static string[] List(this ParseResult given, Option<string[]> option) =>
        [
            .. (given.GetValue(option) ?? []).SelectMany(value =>
                value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            ),
        ];

    public static ColumnChoice Columns(this ParseResult given, bool needsTarget = true)
    {
        if (given.List(Sensitive) is [])
            throw new FairLinearException("--sensitive is needed: name the column of the protected attribute.");
        if (needsTarget && given.GetValue(Target) is null)
            throw new FairLinearException("--target is needed: name the column to predict.");
        return new ColumnChoice(
            given.List(Sensitive),
            given.GetValue(Target),
            given.GetValue(Score),
            given.GetValue(Weight),
            given.List(Features),
            given.List(Categorical),
            given.List(Exclude),
            [.. (given.GetValue(Bands) ?? []).Select(ParseBands)]
        );
    }

    public static Fitting Fitting(this ParseResult given)
    {
        if (given.GetValue(Epsilon) is not (null or (>= 0 and <= 1)))
            throw new FairLinearException("--epsilon must be between 0 (parity) and 1 (the base model).");
        if (given.GetValue(Ridge) is not null)
            given.Forbid("with --ridge", Lasso);
        if (given.GetValue(Method) == "blind")
            given.Forbid("with --method blind, whose base model has no group effect", Effect);
        Penalty? penalty =
            given.GetValue(Ridge) is { } ridge ? Penalty.Ridge(ridge, given.GetValue(Standardize))
            : given.GetValue(Lasso) is { } lasso ? Penalty.Lasso(lasso, given.GetValue(Standardize))
            : null;
        if (penalty is null)
            given.Forbid("without --ridge or --lasso", Standardize);
        return new Fitting(
            Enum.Parse<FairMethod>(given.GetValue(Method) ?? "gaussian", ignoreCase: true),
            given.GetValue(Epsilon) ?? 0,
            new FitOptions
            {
                GroupEffect = Enum.Parse<GroupEffect>(given.GetValue(Effect) ?? "free", ignoreCase: true),
                Intercept = !given.GetValue(NoIntercept),
                Penalty = penalty,
                PoolGroupsUnder = given.GetValue(PoolUnder),
            }
        );
    }

    public static ReadingOptions Reading(this ParseResult given) =>
        new(
            given.GetValue(Delimiter) switch
            {
                null => null,
                "tab" or "\\t" or "\t" => '\t',
                [>= ' ' and <= '~' and not '"' and char one] => one,
                _ => throw new FairLinearException(
                    "--delimiter must be one ASCII character other than a quote, or tab."
                ),
            },
            given.GetValue(Decimal) switch
            {
                "point" => '.',
                "comma" => ',',
                _ => null,
            },
            given.GetValue(Dates) is { } order ? Enum.Parse<DateOrder>(order, ignoreCase: true) : null,
            given.GetValue(Encoding),
            given.GetValue(Sheet),
            given.List(Missing)
        );

    private static (string, Bands) ParseBands(string text)
    {
        int equals = text.LastIndexOf('=');
        double[] cuts =
        [
            .. text[(equals + 1)..]
                .Split(',')
                .Select(cut =>
                    double.TryParse(cut, CultureInfo.InvariantCulture, out double value) ? value : double.NaN
                ),
        ];
        return equals > 0 && cuts.All(double.IsFinite)
            ? (text[..equals].Trim(), new Bands(cuts))
            : throw new FairLinearException($"--bands {text} is not a column and its cuts, such as age=30,45,60.");
    }
}
