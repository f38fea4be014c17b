/// The analyzer that guards the C# packages' public members cannot read F#, so this test does its job.
module FairLinear.Tests.PublicApiTests

open System
open System.IO
open System.Reflection
open Xunit

let rec private nameOf (t: Type) : string =
    if t.IsGenericType then
        let arguments = t.GetGenericArguments() |> Seq.map nameOf |> String.concat ", "
        $"{t.Name.Split('`')[0]}<{arguments}>"
    else
        t.Name

/// Callers see whether arguments are curried or tupled, though both compile to one list of parameters.
let private signatureOf (method: MethodInfo) =
    let describe (parameter: ParameterInfo) =
        $"{parameter.Name}: {nameOf parameter.ParameterType}"

    let isCurried = method.IsDefined typeof<CompilationArgumentCountsAttribute>
    let separator = if isCurried then ") (" else ", "

    let parameters =
        method.GetParameters() |> Seq.map describe |> String.concat separator

    let generics = method.GetGenericArguments() |> Seq.map nameOf |> String.concat ", "
    $"{method.Name}<{generics}> ({parameters}) -> {nameOf method.ReturnType}"

let private linesOf (owner: Type) =
    let declared =
        BindingFlags.Public
        ||| BindingFlags.Static
        ||| BindingFlags.Instance
        ||| BindingFlags.DeclaredOnly

    [ owner.FullName
      for found in owner.GetMembers declared do
          match found with
          | :? MethodInfo as method -> $"{owner.FullName}.{signatureOf method}"
          | other -> $"{owner.FullName}.{other}" ]

let rec private checkoutAbove (folder: string) =
    if File.Exists(Path.Combine(folder, "FairLinear.sln")) then
        folder
    else
        checkoutAbove (Path.GetDirectoryName folder)

[<Fact>]
let ``The public members are exactly those of the shipped and the unshipped list`` () =
    let project =
        Path.Combine(checkoutAbove AppContext.BaseDirectory, "src", "FairLinear.FSharp")

    let listed =
        Directory.GetFiles(project, "PublicAPI.*.txt") |> Seq.collect File.ReadLines

    let actual =
        Assembly.Load("FairLinear.FSharp").GetExportedTypes() |> Seq.collect linesOf

    Assert.Equal<string>(Seq.sort listed, Seq.sort actual)
