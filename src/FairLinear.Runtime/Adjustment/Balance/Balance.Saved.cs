namespace FairLinear;

/// <summary>The shift of η that restores the base model's mean score, at some ε from 0 to 1. Between them it is a line in √ε.</summary>
internal sealed partial record Balance(double[] Epsilons, double[] Shifts)
{
    public const string Name = "balance";

    public static Balance Read(JsonPart root)
    {
        JsonPart table = root[Name].Items(1, 1)[0];
        double[] epsilons = EpsilonGrid.Read(table["epsilons"]);
        return new(epsilons, table["shifts"].Numbers(epsilons.Length));
    }

    public static Balance Restore(SavedObject table) => new(table.Vector("epsilons"), table.Vector("shifts"));

    public SavedObject Save() => new(Name, ("epsilons", Epsilons), ("shifts", Shifts));
}
