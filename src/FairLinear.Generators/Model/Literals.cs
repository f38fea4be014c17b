using Microsoft.CodeAnalysis.CSharp;

namespace FairLinear.Generators.Model;

/// <summary>Writes values as C#. A user's text is escaped so that it cannot become code, and a double keeps its exact value.</summary>
internal static class Literals
{
    public static string Of(object? value) =>
        value switch
        {
            null => "null",
            string text => SymbolDisplay.FormatLiteral(text, quote: true),
            bool truth => truth ? "true" : "false",
            double number => Invariant($"{number:R}d"),
            Bands bands => $"new global::FairLinear.Bands({string.Join(", ", bands.Cuts.Select(cut => Of(cut)))})",
            Enum choice => $"global::FairLinear.{choice.GetType().Name}.{choice}",
            System.Collections.IEnumerable items => $"[{string.Join(", ", items.Cast<object?>().Select(Of))}]",
            _ => Invariant($"{value}"),
        };

    /// <summary>An object initializer, such as <c>{ Power = 1.5d }</c>.</summary>
    public static string Initializer(IEnumerable<(string Name, object? Value)> members) =>
        $"{{ {string.Join(", ", members.Select(member => $"{member.Name} = {Of(member.Value)}"))} }}";
}
