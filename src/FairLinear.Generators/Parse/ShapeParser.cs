using Microsoft.CodeAnalysis;

namespace FairLinear.Generators.Parse;

/// <summary>Reads a member's curve, bands and direction from the arguments of its attributes.</summary>
internal static class ShapeParser
{
    /// <summary>What is wrong with those arguments, as the end of a sentence about the member. Null if they are sound.</summary>
    public static string? FaultOf(FoundMember found, FieldRole role)
    {
        if (DirectionsOf(found).Count > 1)
            return "is given two different directions";
        if (role == FieldRole.Category && DirectionsOf(found).Count > 0)
            return "is a category, whose levels have no order for a direction to follow";
        return CutsOf(found) switch
        {
            [] => null,
            [var cuts] => Bands.FaultInOrder([.. cuts]),
            _ => "is given two different sets of bands",
        };
    }

    public static RecordField WithShape(RecordField field, FoundMember found) =>
        field with
        {
            IsCurve = found.Marks.Contains(Mark.Curve),
            Bands = CutsOf(found) is [var cuts] ? new Bands([.. cuts]) : null,
            Monotone = DirectionsOf(found).FirstOrDefault(),
        };

    /// <summary>An attribute without a direction leaves it to another that names one, such as on an interface.</summary>
    private static List<Monotone> DirectionsOf(FoundMember found)
    {
        var positional = found.AttributesOf(Mark.Feature).Concat(found.AttributesOf(Mark.Curve));
        var named = found
            .AttributesOf(Mark.Bands)
            .SelectMany(bands => bands.NamedArguments, (_, argument) => argument.Value);
        var all = positional.SelectMany(attribute => attribute.ConstructorArguments).Concat(named);
        return [.. all.Select(argument => (Monotone)(argument.Value as int? ?? 0)).Except([Monotone.None])];
    }

    private static List<EquatableArray<double>> CutsOf(FoundMember found)
    {
        static EquatableArray<double> Cuts(AttributeData bands) =>
            bands.ConstructorArguments is [{ Kind: TypedConstantKind.Array, IsNull: false } cuts]
                ? new(cuts.Values.Select(cut => cut.Value as double? ?? double.NaN))
                : new([]);
        return [.. found.AttributesOf(Mark.Bands).Select(Cuts).Distinct()];
    }
}
