using System.Text.Json;

namespace FairLinear;

/// <summary>Writes a model file's contents, as <see cref="ModelReader"/> reads them.</summary>
internal static class ModelWriter
{
    public static void Write(Utf8JsonWriter json, FairModel model)
    {
        LinearModel baseModel = model.BaseModel;
        json.WriteNumber("version", FileFormat.VersionForModel(baseModel.Schema, AdjustmentMethod.Of(model.Method)));
        if (model.Metadata.Count > 0)
            WriteMetadata(json, model.Metadata);
        json.WriteChoice("method", model.Method);
        json.WriteNumber("epsilon", model.Epsilon);
        json.WriteChoice("groupEffect", baseModel.GroupEffect);
        json.WriteNumber("intercept", baseModel.Intercept);
        json.WriteLayout(baseModel.Layout, model);

        if (baseModel.Smoothing is { } smoothing)
            WriteSmoothing(json, smoothing);

        SavedAdjustment adjustment = model.Adjustment.Save();
        foreach (var parts in adjustment.Parts.GroupBy(part => part.Name))
            json.WriteObjects(parts.Key, parts, (part, _) => WriteValues(json, part));
        json.WriteObjects("groups", model.Scores.Groups, (group, s) =>
            WriteGroup(json, group, model.Scores.Effects[s], adjustment.Groups.ElementAtOrDefault(s))
        );

        json.WriteTexts("warnings", baseModel.Warnings);
        if (baseModel.Notices.Any(notice => notice.Code != NoticeCode.Unclassified))
            json.WriteObjects("notices", baseModel.Notices, (notice, _) => WriteNotice(json, notice));
    }

    private static void WriteMetadata(Utf8JsonWriter json, IReadOnlyDictionary<string, string> metadata)
    {
        json.WriteStartObject("metadata");
        foreach (var (key, value) in metadata)
            json.WriteString(SectionWriter.Whole(key)!, SectionWriter.Whole(value));
        json.WriteEndObject();
    }

    private static void WriteSmoothing(Utf8JsonWriter json, Smoothing smoothing)
    {
        void WriteOne(PenaltyStrength strength, int _)
        {
            json.WriteString("feature", strength.Feature);
            json.WriteChoice("penalty", strength.Kind);
            json.WriteNumber("strength", strength.Value);
        }

        json.WriteStartObject("smoothing");
        json.WriteNumber("dispersion", smoothing.Dispersion);
        json.WriteNumber("freedom", smoothing.Freedom);
        json.WriteObjects("strengths", smoothing.Strengths, WriteOne);
        json.WriteEndObject();
    }

    private static void WriteGroup(Utf8JsonWriter json, BaseGroup group, double effect, SavedObject? methodsOwn)
    {
        json.WriteKey(group.Key);
        json.WriteRows(group.Rows, group.EffectiveRows);
        json.WriteWeight(group.Weight);
        json.WriteNumber("effect", effect);
        json.WriteNumber("featureMean", group.FeatureMean);
        json.WriteNumber("deviation", group.Deviation);
        if (methodsOwn is null)
            return;
        json.WriteStartObject(methodsOwn.Name);
        WriteValues(json, methodsOwn);
        json.WriteEndObject();
    }

    private static void WriteValues(Utf8JsonWriter json, SavedObject saved)
    {
        foreach (var (key, value) in saved.Values)
        {
            if (value is double[][] triangle)
                json.WriteTriangle(key, triangle.Length, row => triangle[row]);
            else if (value is double[] vector)
                json.WriteNumbers(key, vector);
            else
                json.WriteNumber(key, (double)value);
        }
    }

    private static void WriteNotice(Utf8JsonWriter json, FairLinearNotice notice)
    {
        json.WriteString("code", notice.Code.ToString());
        json.WriteTexts("names", notice.Names);
        json.WriteString("cause", notice.Cause);
        json.WriteString("advice", notice.Advice);
    }
}
