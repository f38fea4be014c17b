using System.Text.Json;

namespace FairLinear;

public sealed partial class FairModel
{
    /// <summary>Opens a model that <see cref="Save"/> wrote. Its scores have the same bits.</summary>
    /// <exception cref="FairLinearException">The file is missing, damaged, or of a later version.</exception>
    public static FairModel Load(string path) => JsonFile.Load(path, FileFormat.Model, root =>
        {
            var builder = new ModelBuilder();
            ModelReader.Read(root, builder);
            return builder.Build(path);
        });

    /// <summary>Saves the model as JSON. A save that fails leaves the old file whole.</summary>
    /// <exception cref="FairLinearException">The file cannot be written.</exception>
    public void Save(string path) => JsonFile.Save(path, FileFormat.Model, Write);

    private void Write(Utf8JsonWriter json)
    {
        json.WriteChoice("method", Method);
        json.WriteNumber("epsilon", Epsilon);
        json.WriteChoice("groupEffect", BaseModel.GroupEffect);
        json.WriteNumber("intercept", BaseModel.Intercept);
        json.WriteLayout(BaseModel.Layout, BaseModel.Slopes);
        if (Adjustment is BlindAdjustment blind)
        {
            json.WriteObjects("parts", blind.Parts, (part, _) =>
            {
                json.WriteVector("slopes", part.Slopes);
                json.WriteNumber("betweenShare", part.BetweenShare);
            });
        }

        json.WriteObjects("groups", Scores.Groups, (group, s) =>
        {
            json.WriteKey(group.Key);
            json.WriteNumber("rows", group.Rows);
            json.WriteNumber("weight", group.Weight);
            json.WriteNumber("effect", Scores.Effects[s]);
            json.WriteNumber("featureMean", group.FeatureMean);
            json.WriteNumber("deviation", group.Deviation);
            WriteMethodsPart(json, s);
        });
        json.WritePropertyName("warnings");
        json.WriteTexts(BaseModel.Warnings);
    }

    private void WriteMethodsPart(Utf8JsonWriter json, int s)
    {
        switch (Adjustment)
        {
            case QuantileAdjustment quantile when quantile.Groups[s] is var map:
                json.WriteStartObject("transport");
                json.WriteVector("scores", map.Scores);
                json.WriteVector("parity", map.Parity);
                json.WriteNumber("mean", map.Mean);
                json.WriteNumber("deviation", map.Deviation);
                json.WriteNumber("correlation", map.Correlation);
                json.WriteNumber("largestTie", map.LargestTie);
                json.WriteEndObject();
                break;

            case BlindAdjustment blind:
                json.WriteStartObject("projection");
                json.WriteVector("means", blind.Groups[s].Means);
                json.WriteTriangle("covariances", blind.Parts.Length, k => blind.Groups[s].Covariances[k]);
                json.WriteEndObject();
                break;

            case FixedAdjustment:
                json.WriteStartObject("rule");
                json.WriteVector("slopes", Groups[s].Slopes.AsSpan());
                json.WriteNumber("intercept", Groups[s].Intercept);
                json.WriteNumber("mean", Groups[s].Mean);
                json.WriteNumber("deviation", Groups[s].Deviation);
                json.WriteEndObject();
                break;
        }
    }
}
