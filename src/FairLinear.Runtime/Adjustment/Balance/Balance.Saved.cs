namespace FairLinear;

/// <summary>The shift of η that restores the base model's mean score, at some ε from 0 to 1. Between them it is a line in √ε.</summary>
internal sealed partial record Balance(double[] Epsilons, double[] Shifts)
{
    public const string Name = "balance";

    private const int MostShifts = 1000;

    public static Balance Read(JsonPart root)
    {
        JsonPart table = root[Name].Items(1, 1)[0];
        double[] epsilons = [.. table["epsilons"].Items(2, MostShifts).Select(epsilon => epsilon.Number(0, 1))];
        bool rises = Enumerable.Range(1, epsilons.Length - 1).All(k => epsilons[k] > epsilons[k - 1]);
        if (!rises || epsilons is not [0, .., 1])
            throw table["epsilons"].Refuse("does not rise from 0 to 1");
        return new(epsilons, table["shifts"].Numbers(epsilons.Length));
    }

    public static Balance Restore(SavedObject table) => new(table.Vector("epsilons"), table.Vector("shifts"));

    public SavedObject Save() => new(Name, ("epsilons", Epsilons), ("shifts", Shifts));
}
