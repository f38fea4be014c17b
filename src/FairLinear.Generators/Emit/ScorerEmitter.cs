using FairLinear.Generators.Model;
using static FairLinear.Generators.Emit.Expressions;

namespace FairLinear.Generators.Emit;

/// <summary>Writes the public members of a record's scorer.</summary>
internal static class ScorerEmitter
{
    public const string Inline =
        "[global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]";

    public static void Emit(SourceWriter code, RecordModel record)
    {
        string type = record.FullName,
            scorer = record.Scorer;
        string[] tables = [.. record.With(FieldRole.Category).Select(ArithmeticEmitter.TableOf)];
        new NumberLanes(record).EmitStart(code);
        if (tables.Length > 0)
            code.Lines(tables.Select(table => $"private readonly {Hidden}.LevelTable {table};")).Line();

        code.Line(
                "/// <summary>Creates a scorer for a model of this record. A model of another record is refused.</summary>"
            )
            .Open($"public {scorer}({Runtime}.FairModel model)\n    : base(Reader, model)")
            .Lines(tables.Select((table, c) => Invariant($"{table} = LevelsOf({c});")))
            .Close()
            .Line(
                $$"""

                /// <summary>Reads the record's members, for methods that take any type of row.</summary>
                public static {{Runtime}}.RecordReader<{{type}}> Reader { get; } = new GeneratedReader();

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

        EmitOneRow(code, "/// <inheritdoc/>", "override ", type);
        if (record.IsStruct)
            EmitOneRow(code, "/// <summary>The same, without copying the row.</summary>", "", "in " + type);

        code.Line(
            $$"""

            /// <inheritdoc/>
            public override void Score(global::System.ReadOnlySpan<{{type}}> rows, global::System.Span<double> scores)
            {
                CheckLengths(rows.Length, scores.Length);
                for (int i = 0; i < rows.Length; i++)
                {{{(record.IsStruct ? "\n        PrefetchAfter(rows, i);" : "")}}
                    double score = Compute(in rows[i]);
                    scores[i] = double.IsFinite(score) ? score : throw Refusal(rows[i], i);
                }
            }
            """
        );
        ArithmeticEmitter.Emit(code, record);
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
