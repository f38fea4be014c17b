using FairLinear.Generators.Model;
using static FairLinear.Generators.Emit.Expressions;

namespace FairLinear.Generators.Emit;

/// <summary>Writes the public members of a record's scorer.</summary>
internal static class ScorerEmitter
{
    public const string Inline = $"[{Services}.MethodImpl({Services}.MethodImplOptions.AggressiveInlining)]";

    private const string Services = "global::System.Runtime.CompilerServices";

    public static void Emit(SourceWriter code, RecordModel record)
    {
        EmitConstructor(code, record);
        EmitStatics(code, record.Scorer, record.FullName);
        if (!record.HasOwnFitAsync)
            EmitFitAsync(code, record.Scorer, record.FullName);
        EmitOneRow(code, "/// <inheritdoc/>", "override ", record.FullName);
        if (record.IsStruct)
            EmitOneRow(code, "/// <summary>The same, without copying the row.</summary>", "", "in " + record.FullName);
        EmitBatch(code, record);
        ArithmeticEmitter.Emit(code, record);
    }

    private static void EmitConstructor(SourceWriter code, RecordModel record)
    {
        string[] tables = [.. record.With(FieldRole.Category).Select(ArithmeticEmitter.TableOf)];
        if (tables.Length > 0)
            code.Lines(tables.Select(table => $"private readonly {Hidden}.LevelTable {table};")).Line();

        string summary = "Creates a scorer for a model of this record. A model of another record is refused.";
        code.Line($"/// <summary>{summary}</summary>")
            .Open($"public {record.Scorer}({Runtime}.FairModel model)\n    : base(Reader, model, scoresShapes: true)")
            .Lines(tables.Select((table, c) => Invariant($"{table} = LevelsOf({c});")))
            .Close();
    }

    private static void EmitStatics(SourceWriter code, string scorer, string type) =>
        code.Line(
            $$"""

            /// <summary>Reads the record's members, for methods that take any type of row.</summary>
            public static {{Runtime}}.RecordReader<{{type}}> Reader => GeneratedReader.Instance;

            /// <summary>Fits rows, and returns the scorer that keeps <paramref name="epsilon"/> of the base model's unfairness.</summary>
            public static {{scorer}} Fit(
                global::System.Collections.Generic.IEnumerable<{{type}}> rows,
                double epsilon = 0,
                {{Runtime}}.FairMethod method = {{Runtime}}.FairMethod.Gaussian,
                {{Runtime}}.FitOptions? options = null) =>
                new({{Runtime}}.RecordReaderExtensions.Fit(Reader, rows, epsilon, method, options).Model);

            static {{scorer}} {{Runtime}}.IScorer<{{scorer}}, {{type}}>.Create({{Runtime}}.FairModel model) => new(model);
            """
        );

    private static void EmitFitAsync(SourceWriter code, string scorer, string type) =>
        code.Line(
            $$"""

            /// <summary>Fits rows as they come, in one pass. That is not enough for a family, for quantile transport, or to choose knots or pairs.</summary>
            public static async global::System.Threading.Tasks.Task<{{scorer}}> FitAsync(
                global::System.Collections.Generic.IAsyncEnumerable<{{type}}> rows,
                double epsilon = 0,
                {{Runtime}}.FairMethod method = {{Runtime}}.FairMethod.Gaussian,
                {{Runtime}}.FitOptions? options = null,
                global::System.Threading.CancellationToken cancellation = default)
            {
                var fitting = {{Runtime}}.RecordReaderExtensions.FitAsync(Reader, rows, epsilon, method, options, cancellation);
                return new((await fitting.ConfigureAwait(false)).Model);
            }
            """
        );

    private static void EmitBatch(SourceWriter code, RecordModel record)
    {
        string parameters = $"global::System.ReadOnlySpan<{record.FullName}> rows, global::System.Span<double> scores";
        code.Line("\n/// <inheritdoc/>")
            .Open($"public override void Score({parameters})")
            .Line("CheckLengths(rows.Length, scores.Length);")
            .Open("for (int i = 0; i < rows.Length; i++)");
        if (record.IsStruct)
            code.Line("PrefetchAfter(rows, i);");
        code.Line("double score = Compute(in rows[i]);")
            .Line("scores[i] = double.IsFinite(score) ? score : throw Refusal(rows[i], i);")
            .Close()
            .Close();
    }

    private static void EmitOneRow(SourceWriter code, string documentation, string modifier, string parameter) =>
        code.Line(
            $$"""

            {{documentation}}
            {{Inline}}
            public {{modifier}}double Score({{parameter}} row)
            {
                double score = Compute(in row);
                return double.IsFinite(score) ? score : throw Refusal(row);
            }

            {{documentation}}
            public {{modifier}}bool TryScore({{parameter}} row, out double score) => Accept(Compute(in row), out score);
            """
        );
}
