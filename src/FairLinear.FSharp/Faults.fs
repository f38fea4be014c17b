/// Refusals of a type, in the place of the generator's diagnostics.
module internal FairLinear.Faults

open System
open Microsoft.FSharp.Reflection

let refuse (names: string list) (cause: string) (advice: string) : 'T =
    raise (FairLinearNotice(NoticeCode.InvalidSchema, names, cause, advice).ToException())

/// A type as F# spells it, near enough for a message.
let rec nameOf (shown: Type) =
    match shown.Name.Split('`')[0], shown.GenericTypeArguments with
    | "FSharpOption", [| inner |] -> $"{nameOf inner} option"
    | "FSharpValueOption", [| inner |] -> $"{nameOf inner} voption"
    | "FSharpList", [| inner |] -> $"{nameOf inner} list"
    | "Double", _ -> "float"
    | "String", _ -> "string"
    | name, _ when FSharpType.IsUnion(shown, true) -> $"{name}, a union with fields"
    | name, _ -> name
