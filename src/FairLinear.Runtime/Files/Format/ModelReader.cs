namespace FairLinear;

/// <summary>Checks a model file, and passes its contents on. Whatever passes makes a model that can score.</summary>
internal static class ModelReader
{
    public static void Read(JsonPart root, IModelParts parts)
    {
        FairMethod method = root["method"]
            .Choice(FairMethod.Gaussian, FairMethod.Quantile, FairMethod.Blind, FairMethod.Baseline);
        GroupEffect groupEffect = root["groupEffect"].Choice(GroupEffect.Free, GroupEffect.Numeric, GroupEffect.None);
        parts.Start(
            method,
            root["epsilon"].Number(0, method == FairMethod.Baseline ? 0 : 1),
            groupEffect,
            root["intercept"].Number()
        );

        RecordSchema schema = SectionReader.Fields(root);
        foreach (RecordField field in schema.Fields)
            parts.Field(field.Name, field.Role, field.Column, field.Bands?.Cuts.ToArray(), field.HoldsDates);

        JsonPart[] groups = root["groups"].Items(1, Limits.Groups);
        var columns = SectionReader.Columns(root, schema, groups.Length);
        foreach (var (column, entry) in columns)
            parts.Column(column.Feature, column.Kind, column.Level, column.Mean, entry["slope"].Number());

        JsonPart[] blindParts = method == FairMethod.Blind ? root["parts"].Items(1, columns.Length + 1) : [];
        foreach (JsonPart part in blindParts)
            parts.Part(part["slopes"].Numbers(columns.Length), part["betweenShare"].Number(0, 1));

        var seen = new HashSet<GroupKey>();
        double widest = groups.Max(group => group["deviation"].Number(least: 0));
        foreach (JsonPart group in groups)
        {
            JsonPart[] members = group.Optional("pool")?.Items(2, Limits.Groups) ?? [group["labels"]];
            double deviation = group["deviation"].Number(least: method == FairMethod.Gaussian ? widest * 1e-100 : 0);
            parts.Group(
                [.. members.Select(labels => SectionReader.Labels(labels, schema, seen).Labels.ToArray())],
                group["rows"].Count(),
                group["weight"].Positive(),
                group["effect"].Number(),
                group["featureMean"].Number(),
                deviation
            );
            if (method == FairMethod.Quantile)
                ReadTransport(group["transport"], parts);
            if (method == FairMethod.Blind && group["projection"] is var projection)
                parts.Projection(
                    projection["means"].Numbers(blindParts.Length),
                    projection["covariances"].Covariances(blindParts.Length, 1e290)
                );
            if (method == FairMethod.Baseline && group["rule"] is var rule)
                parts.Rule(
                    rule["slopes"].Numbers(columns.Length),
                    rule["intercept"].Number(),
                    rule["mean"].Number(),
                    rule["deviation"].Number(least: 0)
                );
        }

        foreach (JsonPart warning in root["warnings"].Items(0, 100))
            parts.Warning(warning.Text());
    }

    private static void ReadTransport(JsonPart map, IModelParts parts)
    {
        double[] scores = [.. map["scores"].Items(1, Limits.Knots).Select(score => score.Number())],
            parity = map["parity"].Numbers(scores.Length);
        if (Enumerable.Range(1, scores.Length - 1).Any(k => scores[k] <= scores[k - 1] || parity[k] < parity[k - 1]))
            throw map.Refuse("is not an increasing map");
        parts.Transport(
            scores,
            parity,
            map["mean"].Number(),
            map["deviation"].Number(least: 0),
            map["correlation"].Number(0, 1),
            map["largestTie"].Number(0, 1)
        );
    }
}
