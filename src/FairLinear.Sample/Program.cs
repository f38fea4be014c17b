using FairLinear;
using FairLinear.Sample;

try
{
    switch (args)
    {
        case []:
            Console.WriteLine("The paper's synthetic data, at T = (3, 2, 3, 0.7).");
            Report.Print<PersonScorer, Person>(Person.Draw(20_000));
            return 0;

        case [string path] when !path.StartsWith('-') && PublishedFile.Has(path, MortgageFile.Columns):
            Console.WriteLine("The probability that a mortgage is denied, by race.");
            Report.Print<MortgageScorer, Mortgage>(MortgageFile.Read(path));
            return 0;
        case [string path] when !path.StartsWith('-') && PublishedFile.Has(path, LawSchoolFile.Columns):
            var (students, withoutGroup) = LawSchoolFile.Read(path);
            Console.WriteLine(
                $"Law students' grade point averages, by race. {withoutGroup} rows without a race are left out."
            );
            Report.Print<StudentScorer, Student>(students);
            return 0;

        case [string path] when !path.StartsWith('-'):
            Console.Error.WriteLine($"'{path}' is neither of the files that the sample knows.");
            Console.Error.WriteLine($"bar_pass_prediction.csv has {string.Join(", ", LawSchoolFile.Columns)}.");
            Console.Error.WriteLine($"HMDA.csv has {string.Join(", ", MortgageFile.Columns)}.");
            return 2;
        default:
            Console.Error.WriteLine(
                "Usage: dotnet run --project src/FairLinear.Sample [-- bar_pass_prediction.csv | HMDA.csv]"
            );
            return 2;
    }
}
catch (FairLinearException refusal)
{
    Console.Error.WriteLine(refusal.Message);
    return 2;
}
