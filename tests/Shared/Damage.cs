using System.Text.Json.Nodes;

namespace FairLinear.Tests;

/// <summary>Seeded ways to spoil a JSON file.</summary>
internal static class Damage
{
    private static readonly string[] Values =
    [
        "null",
        "0",
        "-1",
        "1",
        "2",
        "1e-320",
        "1e-200",
        "1e149",
        "-1e149",
        "1e308",
        "9999999999999",
        "\"\"",
        "\"NaN\"",
        "\"level\"",
        "\"blind\"",
        "true",
        "[]",
        "{}",
        "[[]]",
        "[1, 2]",
    ];

    /// <summary>Cuts the text, changes characters, or replaces, removes, repeats and swaps values.</summary>
    public static string Spoil(string json, int seed)
    {
        var random = new Random(seed);
        int at = random.Next(json.Length);
        switch (random.Next(8))
        {
            case 0:
                return json[..at];
            case 1:
                return json.Remove(at, Math.Min(random.Next(1, 80), json.Length - at));
            case 2:
                return json.Remove(at, 1)
                    .Insert(
                        at,
                        new[] { "9", "-", "e99", "\"", ",", "]", "\\ud800", "\0", new string('[', 5000) }[
                            random.Next(9)
                        ]
                    );
        }

        JsonNode root = JsonNode.Parse(json)!;
        for (int changes = random.Next(1, 4); changes > 0; changes--)
        {
            List<JsonNode> nodes = [];
            AddVictimsUnder(root, nodes);
            JsonNode victim = nodes[random.Next(nodes.Count)];
            switch (random.Next(5), victim.Parent)
            {
                case (0, JsonArray list):
                    list.Remove(victim);
                    break;
                case (0, JsonObject owner):
                    owner.Remove(victim.GetPropertyName());
                    break;
                case (1, JsonArray list):
                    list.Insert(random.Next(list.Count), victim.DeepClone());
                    break;
                case (2, JsonArray list):
                    list.Remove(victim);
                    list.Add(victim);
                    break;
                default:
                    victim.ReplaceWith(
                        random.Next(4) == 0
                            ? nodes[random.Next(nodes.Count)].DeepClone()
                            : JsonNode.Parse(Values[random.Next(Values.Length)])
                    );
                    break;
            }
        }

        return root.ToJsonString();
    }

    /// <summary>The same file with every object's members in another order.</summary>
    public static string Reorder(string json, int seed)
    {
        var random = new Random(seed);
        JsonNode? Shuffle(JsonNode? node) =>
            node switch
            {
                JsonObject members => new JsonObject(
                    members
                        .OrderBy(_ => random.Next())
                        .Select(member => KeyValuePair.Create(member.Key, Shuffle(member.Value)))
                ),
                JsonArray items => new JsonArray([.. items.Select(Shuffle)]),
                _ => node?.DeepClone(),
            };
        return Shuffle(JsonNode.Parse(json))!.ToJsonString();
    }

    /// <summary>Only a list's first items count, because long lists of numbers would otherwise take nearly every hit.</summary>
    private static void AddVictimsUnder(JsonNode parent, List<JsonNode> victims)
    {
        IEnumerable<JsonNode?> children = parent switch
        {
            JsonObject members => members.Select(member => member.Value),
            JsonArray items => items,
            _ => [],
        };
        foreach (var (index, child) in children.Index())
        {
            if (child is null)
                continue;
            if (parent is not JsonArray || index < 3)
                victims.Add(child);
            AddVictimsUnder(child, victims);
        }
    }
}
