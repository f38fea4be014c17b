namespace FairLinear.Tests;

public sealed record LawA(
    double Lsat,
    double? FamInc,
    double? Tier,
    bool PassBar,
    [Categorical] string? Cluster,
    [Sensitive] string Race1,
    [Target] double Gpa
);

public sealed record LawB(
    double Lsat,
    double? FamInc,
    [Sensitive] string Race1,
    [Sensitive] string Gender,
    [Target] double Gpa
);

public sealed record Community(
    double Population,
    double HouseholdSize,
    double RacePctWhite,
    double RacePctAsian,
    double RacePctHisp,
    double AgePct12T21,
    double AgePct12T29,
    double AgePct65Up,
    double PctUrban,
    double MedIncome,
    double PctWWage,
    double PctWFarmSelf,
    double PctWInvInc,
    double PctWPubAsst,
    double PctWRetire,
    double BlackPerCap,
    double IndianPerCap,
    double AsianPerCap,
    double HispPerCap,
    double PctPopUnderPov,
    double PctLess9ThGrade,
    double PctBSorMore,
    double PctUnemployed,
    double PctEmplManu,
    double PctEmplProfServ,
    [NotFeature] double RacePctBlack,
    [Target] double ViolentCrimesPerPop
)
{
    [Sensitive]
    public bool Black => RacePctBlack > 0.06;
}

/// <summary>The rows of the three reference cases.</summary>
internal static class RealRows
{
    public static LawA[] A =>
        field ??= [
            .. PublicData
                .Rows(PublicData.Law)
                .Where(r => r["race1"] != "")
                .Select(r => new LawA(
                    Number(r["lsat"]),
                    PublicData.Number(r["fam_inc"]),
                    PublicData.Number(r["tier"]),
                    r["pass_bar"] == "1",
                    r["cluster"] == "" ? null : r["cluster"],
                    r["race1"],
                    Number(r["gpa"])
                )),
        ];

    public static LawB[] B =>
        field ??= [
            .. PublicData
                .Rows(PublicData.Law)
                .Where(r => r["race1"] != "" && r["gender"] != "")
                .Select(r => new LawB(
                    Number(r["lsat"]),
                    PublicData.Number(r["fam_inc"]),
                    r["race1"],
                    r["gender"],
                    Number(r["gpa"])
                )),
        ];

    public static Community[] C =>
        field ??= [
            .. PublicData
                .Rows(PublicData.Crime)
                .Select(row =>
                {
                    var cells = new Dictionary<string, string>(row, StringComparer.OrdinalIgnoreCase);
                    var constructor = typeof(Community).GetConstructors().Single();
                    return (Community)
                        constructor.Invoke([
                            .. constructor.GetParameters().Select(p => (object)Number(cells[p.Name!])),
                        ]);
                }),
        ];

    private static double Number(string cell) => PublicData.Number(cell)!.Value;
}
