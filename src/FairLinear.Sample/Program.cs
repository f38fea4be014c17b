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

        case [string path] when !path.StartsWith('-'):
            var (students, withoutGroup) = LawSchoolFile.Read(path);
            Console.WriteLine(
                $"Law students' grade point averages, by race. {withoutGroup} rows without a race are left out."
            );
            Report.Print<StudentScorer, Student>(students);
            return 0;

        default:
            Console.Error.WriteLine("Usage: dotnet run --project src/FairLinear.Sample [-- bar_pass_prediction.csv]");
            return 2;
    }
}
catch (FairLinearException refusal)
{
    Console.Error.WriteLine(refusal.Message);
    return 2;
}
