using FairLinear.Generators.Model;
using static FairLinear.Generators.Emit.Expressions;

namespace FairLinear.Generators.Emit;

/// <summary>Writes a model file's numbers into the scorer, as literals.</summary>
internal static class CompiledModelEmitter
{
    public static void Emit(SourceWriter code, RecordModel record, ModelFile file) =>
        code.Line("\n/// <summary>The scorer of the model that is compiled in. It reads no file.</summary>")
            .Line($"public static {record.Scorer} Compiled => CompiledModel.Scorer ??= new(CompiledModel.Build());")
            .Open("\nprivate static class CompiledModel")
            .Line(
                "// An initialiser could be under way when a static constructor of the user's asks for it, and leave that null."
            )
            .Line($"public static {record.Scorer}? Scorer;")
            .Open($"\npublic static {Runtime}.FairModel Build()")
            .Line($"var model = new {Hidden}.ModelBuilder();")
            .Lines(file.Calls.Select(call => $"model.{call};"))
            .Line($"return model.Build({Literals.Of(file.Name)});")
            .Close()
            .Close();
}
