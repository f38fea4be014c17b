namespace FairLinear.Tests;

/// <summary>A made-up payroll, in order of sex and department, which tests write out with one oddity at a time.</summary>
internal sealed record Payroll(string Sex, int Tenure, string Dept, int Pay)
{
    public const string Header = "sex,tenure,dept,pay";

    public static Payroll[] Rows { get; } = Draw(120);

    /// <summary>The figures of the rows as a plain file.</summary>
    public static double[] Clean { get; } = Figures(Audit(Text(Header, Rows.Select(row => row.Line))));

    public string Line => $"{Sex},{Tenure},{Dept},{Pay}";

    public static Payroll[] Draw(int count)
    {
        var random = new Random(3);
        string[] departments = ["IT", "Legal", "Sales"];
        Payroll Person(int i)
        {
            int tenure = random.Next(30);
            int pay = 40_000 + (1000 * tenure) + (2500 * (i % 2)) + (4000 * (i % 3)) + random.Next(9000);
            return new(i % 2 == 0 ? "F" : "M", tenure, departments[i % 3], pay);
        }

        return [.. Enumerable.Range(0, count).Select(Person).OrderBy(row => (row.Sex, row.Dept))];
    }

    public static string Text(string header, IEnumerable<string> lines) => $"{header}\n{string.Join('\n', lines)}\n";

    public static Run Audit(string text, params string[] flags) =>
        Run.Tool(
            System.Text.Encoding.UTF8.GetBytes(text),
            [.. "audit - --sensitive sex --target pay --format json --resamples 0".Split(' '), .. flags]
        );

    public static double[] Figures(Run run) =>
        [
            run.Number("rows"),
            run.Number("groups.0.mean"),
            run.Number("unfairness.direct"),
            run.Number("unfairness.total"),
        ];
}
