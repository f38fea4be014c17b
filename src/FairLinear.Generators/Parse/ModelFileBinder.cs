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

            int[] owners = named.Length > 0 ? named : [.. Enumerable.Range(0, records.Count)];
            if (file.Fault is not null)
                Report(Diagnostics.DamagedModel, file.Fault);
            else if (
                owners is not [int owner]
                || records[owner].Compiled is not null
                || (named.Length == 0 && parsed.Diagnostics.Any(d => d.Severity == DiagnosticSeverity.Error))
            )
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
            var bound = SchemaBinding.Bind(
                new RecordSchema(record.Members.Select(m => m.Field)),
                new RecordSchema(file.Fields)
            );
            foreach (
                MemberModel member in record.Members.Where(m =>
                    m.Field.Role is FieldRole.Sensitive or FieldRole.Category
                )
            )
                SchemaBinding.CheckLabels(
                    member.Name,
                    member.Type.Spelling.Type,
                    file.Labels.Where(l => l.Field == bound[member.Name].Name).Select(l => l.Label)
                );
            return null;
        }
        catch (FairLinearException mismatch)
        {
            return mismatch.Message;
        }
    }
}
