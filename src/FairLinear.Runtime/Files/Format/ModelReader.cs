namespace FairLinear;

/// <summary>Checks a model file. Whatever passes makes a model that can score.</summary>
internal static class ModelReader
{
    private const int MostWarnings = 100;

    public static ModelContents Read(JsonPart root)
    {
        FairMethod choice = root["method"].Choice([.. AdjustmentMethod.All.Select(known => known.Choice)]);
        AdjustmentMethod method = AdjustmentMethod.All.First(known => known.Choice == choice);
        GroupEffect groupEffect = root["groupEffect"].Choice(GroupEffect.Free, GroupEffect.Numeric, GroupEffect.None);
        double epsilon = root["epsilon"].Number(0, 1);
        double intercept = root["intercept"].Number();

        RecordSchema schema = SectionReader.Fields(root);
        JsonPart[] groupEntries = root["groups"].Items(1, Limits.Groups);
        var columnEntries = SectionReader.Columns(root, schema, groupEntries.Length);
        (ModelColumn, double)[] columns = [.. columnEntries.Select(c => (c.Column, c.Entry["slope"].Number()))];

        bool passesThrough = columns is [(_, 1)] && intercept == 0 && groupEffect == GroupEffect.None;

        if (schema.GivenScores is not null && (!passesThrough || choice.IsBlind()))
            throw root["columns"].Refuse("does not pass the given scores through");

        if (schema.Numbers.FirstOrDefault(one => !one.Monotone.IsKeptBy(one, schema, columns)) is { } broken)
            throw root["columns"].Refuse($"breaks the direction of {broken.Name}");

        var seen = new HashSet<GroupKey>();
        (BaseGroup, double)[] groups =
        [
            .. groupEntries.Select(entry => (ReadGroup(entry, schema, seen), entry["effect"].Number())),
        ];
        SavedAdjustment adjustment = method.Read(root, groupEntries, columns.Length);
        bool isBalanced =
            choice != FairMethod.Baseline
            && (schema.Family != Family.LeastSquares || root.Optional(Balance.Name) is not null);
        if (isBalanced && schema.Family == Family.LeastSquares)
            throw root[Balance.Name].Refuse("is for a family, and the target has none");
        if (isBalanced)
            adjustment = adjustment with { Parts = [.. adjustment.Parts, Balance.Read(root).Save()] };
        if (ScoreReview.Read(root, schema.Terms.Length) is { } review)
            adjustment = adjustment with { Parts = [.. adjustment.Parts, review] };
        FairLinearNotice[] warnings = ReadWarnings(root);
        return new(choice, epsilon, groupEffect, intercept, schema.Fields, columns, groups, adjustment, warnings)
        {
            Smoothing = Smoothing.Read(root, schema),
            Deviations = SectionReader.Deviations(columnEntries),
            Metadata = root.Optional("metadata")?.Texts(Limits.Metadata) ?? [],
        };
    }

    private static BaseGroup ReadGroup(JsonPart group, RecordSchema schema, HashSet<GroupKey> seen)
    {
        GroupKey key = group.Optional("pool") is { } pool
            ? GroupKey.Pool(pool.Items(2, Limits.Groups).Select(labels => SectionReader.Labels(labels, schema, seen)))
            : SectionReader.Labels(group["labels"], schema, seen);
        long rows = group["rows"].Count();
        return new(
            key,
            rows,
            group["weight"].Positive(),
            group["featureMean"].Number(),
            group["deviation"].Number(least: 0)
        )
        {
            EffectiveRows = group.Optional("effectiveRows")?.Number(least: 1) ?? rows,
        };
    }

    /// <summary>A file of release 1.0 has only the warnings' texts, without their codes.</summary>
    private static FairLinearNotice[] ReadWarnings(JsonPart root)
    {
        string[] texts = [.. root["warnings"].Items(0, MostWarnings).Select(warning => warning.Text())];
        return root.Optional("notices") is { } notices
            ? [.. notices.Items(0, MostWarnings).Select(ReadNotice)]
            : [.. texts.Select(text => new FairLinearNotice(NoticeCode.Unclassified, [], text))];
    }

    private static FairLinearNotice ReadNotice(JsonPart notice)
    {
        // A later release may know more codes, which must not keep its model from scoring here.
        string name = notice["code"].Text();
        if (!typeof(NoticeCode).IsEnumDefined(name) || !Enum.TryParse(name, out NoticeCode code))
            code = NoticeCode.Unclassified;
        var names = notice["names"].Items(0, Limits.Groups).Select(item => item.Text());
        return new FairLinearNotice(code, names, notice["cause"].Text(), notice["advice"].Text());
    }
}
