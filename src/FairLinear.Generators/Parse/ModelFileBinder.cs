using FairLinear.Generators.Model;
using Microsoft.CodeAnalysis;

namespace FairLinear.Generators.Parse;

/// <summary>Gives each model file to the record that it is named after, or to the only record, if it fits.</summary>
internal static class ModelFileBinder
{
    private const string Suffix = ".model.json";

    public static ParseResult Bind(ParseResult parsed, ImmutableArray<ModelFile> files)
    {
        var records = parsed.Records.ToBuilder();
        var diagnostics = parsed.Diagnostics.ToBuilder();
        foreach (ModelFile file in files.GroupBy(f => f.Path).Select(same => same.First()))
        {
            int[] named = [.. Enumerable.Range(0, records.Count).Where(i => IsNamedAfter(file, records[i]))];
            if (named.Length == 0 && !file.IsOurs)
                continue;

            // A record with a fault is not among these, so the only one left may not be the only one meant.
            bool guesses = named.Length == 0;
            bool mayLackARecord = guesses && parsed.Diagnostics.Any(d => d.Severity == DiagnosticSeverity.Error);
            int[] owners = guesses ? [.. Enumerable.Range(0, records.Count)] : named;
            if (file.Fault is not null)
                Report(Diagnostics.DamagedModel, file.Fault);
            else if (owners is not [int owner] || records[owner].Compiled is not null || mayLackARecord)
                Report(Diagnostics.ModelWithoutRecord);
            else if (Mismatch(file, records[owner]) is { } mismatch)
                Report(Diagnostics.ModelDoesNotFit, records[owner].Name, mismatch);
            else
                records[owner] = records[owner] with { Compiled = file };

            void Report(DiagnosticDescriptor descriptor, params object[] arguments) =>
                diagnostics.Add(
                    Diagnostic.Create(
                        descriptor,
                        Location.Create(file.Path, default, default),
                        [file.Name, .. arguments]
                    )
                );
        }

        return new ParseResult(records.ToImmutable(), diagnostics.ToImmutable());
    }

    private static bool IsNamedAfter(ModelFile file, RecordModel record) =>
        new[] { record.Prefix, $"{record.Namespace}.{record.Prefix}" }.Any(name =>
            RecordField.Fold(name + Suffix) == RecordField.Fold(file.Name)
        );

    private static string? Mismatch(ModelFile file, RecordModel record)
    {
        try
        {
            var members = new RecordSchema(record.Members.Select(member => member.Field));
            var bound = SchemaBinding.Bind(members, new RecordSchema(file.Fields));
            var labels = file.Labels.ToLookup(label => label.Field, label => label.Label);
            foreach (MemberModel member in record.Members.Where(member => member.HasLabels))
                SchemaBinding.CheckLabels(member.Name, member.Type.Spelling.Type, labels[bound[member.Name].Name]);
            return null;
        }
        catch (FairLinearException mismatch)
        {
            return mismatch.Message;
        }
    }
}
