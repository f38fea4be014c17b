namespace FairLinear

open System
open System.Linq.Expressions
open FairLinear.CompilerServices
open FairLinear.Members

/// Hands a record's members to the library, each through a function that is compiled once.
[<Sealed>]
type internal MemberReader<'T>(members: Member list) =
    inherit RecordReader<'T>()

    let schema = RecordSchema(members |> List.map _.Field)

    let compile (body: Expression -> Expression) (one: Member) : Func<'T, 'Result> =
        let row = Expression.Parameter typeof<'T>
        Expression.Lambda<Func<'T, 'Result>>(body (one.Read row), row).Compile()

    let numbersOf role : Func<'T, Nullable<float>>[] =
        let number value : Expression =
            Expression.Convert(Values.asNumber value, typeof<Nullable<float>>)

        members |> withRole role |> List.map (compile number) |> Array.ofList

    let labelsOf role : Func<'T, Label>[] =
        let label one value : Expression =
            let content = labelOf one value
            Expression.New(typeof<Label>.GetConstructor [| content.Type |] |> nonNull, content)

        [| for one in withRole role members -> compile (label one) one |]

    let features = numbersOf FieldRole.Number
    let categories = labelsOf FieldRole.Category
    let sensitive = labelsOf FieldRole.Sensitive
    let target = numbersOf FieldRole.Target |> Array.head
    let weight = numbersOf FieldRole.Weight |> Array.tryHead
    let exposure = numbersOf FieldRole.Exposure |> Array.tryHead

    let labelTypes =
        readOnlyDict
            [ for one in members do
                  if isNull one.Field.Bands then
                      one.Field.Name, Values.labelTypeOf one.Type ]

    override _.Schema = schema

    override _.RecordName = typeof<'T>.Name

    override _.ReadFeatures(row, numbers, levels) =
        for j in 0 .. features.Length - 1 do
            numbers[j] <- RecordReader<'T>.OrMissing(features[j].Invoke row)

        for c in 0 .. categories.Length - 1 do
            levels[c] <- categories[c].Invoke row

    override _.ReadGroup(row, labels) =
        for i in 0 .. sensitive.Length - 1 do
            labels[i] <- sensitive[i].Invoke row

    override _.ReadTarget row =
        RecordReader<'T>.OrMissing(target.Invoke row)

    override _.ReadWeight row =
        match weight with
        | Some read -> RecordReader<'T>.OrMissing(read.Invoke row)
        | None -> 1.0

    override _.ReadExposure row =
        match exposure with
        | Some read -> RecordReader<'T>.OrMissing(read.Invoke row)
        | None -> 1.0

    override _.LabelTypeOf field =
        match labelTypes.TryGetValue field with
        | true, labelType -> labelType
        | _ -> LabelType.Text
