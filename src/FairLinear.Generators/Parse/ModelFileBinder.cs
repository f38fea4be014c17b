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
            string? home = guesses ? ProjectOf(file, parsed) : null;
            if (file.Fault is not null)
                Report(Diagnostics.DamagedModel, file.Fault);
            else if (owners is not [int owner] || records[owner].Compiled is not null || mayLackARecord)
                Report(Diagnostics.ModelWithoutRecord, Advice(named.Length, home));
            else if (home is not null && Mismatch(file, records[owner]) is not null)
                Report(Diagnostics.ModelWithoutRecord, Advice(named.Length, home));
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

    /// <summary>The referenced project that has the record which the file is named after, if one does.</summary>
    private static string? ProjectOf(ModelFile file, ParseResult parsed)
    {
        string name = NameMatch.Fold($".{file.Name}");
        return parsed
            .Elsewhere.FirstOrDefault(other =>
                name.EndsWith(NameMatch.Fold($".{other.Record}{Suffix}"), StringComparison.Ordinal)
            )
            .Assembly;
    }

    private static string Advice(int namesakes, string? home) =>
        (namesakes, home) switch
        {
            (_, not null) => $"Its record is in '{home}', and so is the scorer. List the file in that project, "
                + "or embed it here as a resource and open it with FairModel.Load(stream).",
            (0, _) => "Name it after the type, as in Loan.model.json, in the project that declares that type.",
            (1, _) => "Another file has that type already: list one file for each type.",
            _ => "Several types have its name, so put the namespace in front, as in North.Loan.model.json.",
        };

    private static bool IsNamedAfter(ModelFile file, RecordModel record) =>
        new[] { record.Prefix, $"{record.Namespace}.{record.Prefix}" }.Any(name =>
            NameMatch.Fold(name + Suffix) == NameMatch.Fold(file.Name)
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

            var directed = members.Numbers.Where(member => member.Monotone != Monotone.None);
            RecordField? broken = directed.FirstOrDefault(one =>
                !file.Directions.Contains((bound[one.Name].Name, one.Monotone))
            );
            return broken is null ? null : Directions.BrokenPromise(broken).Message;
        }
        catch (FairLinearException mismatch)
        {
            return mismatch.Message;
        }
    }
}
