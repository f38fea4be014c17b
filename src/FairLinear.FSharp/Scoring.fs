namespace FairLinear

open System
open System.Linq.Expressions
open System.Reflection
open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open System.Runtime.Intrinsics
open FairLinear.CompilerServices
open FairLinear.Members

/// A row's score, from the root of the groups, the line of a model that reads none, and the categories' tables.
type internal Arithmetic<'T> = Func<'T, GroupLine, (GroupLine | null), LevelTable[], float>

/// What an expression cannot say, because it has no spans.
[<AbstractClass; Sealed>]
type internal Lanes =
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member Times(line: GroupLine, vector: int, a: float, b: float, c: float, d: float) =
        let slopes = line.Slopes(vector + 1)
        slopes[vector] * Vector256.Create(a, b, c, d)

    static member WithShapes<'T>(line: GroupLine, reader: RecordReader<'T>, row: 'T) =
        line.ScoreWithShapes(reader, &row)

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member Sum(lanes: Vector256<float>) = Vector256.Sum lanes

/// The straight-line code that the C# generator would write, in its order of summation, so that both give the same bits.
module internal Arithmetic =
    let private call (target: Expression) (name: string) (arguments: Expression list) : Expression =
        Expression.Call(
            target,
            target.Type.GetMethod(name, [| for one in arguments -> one.Type |]) |> nonNull,
            arguments
        )

    let private methodOfLanes (name: string) =
        let flags = BindingFlags.Static ||| BindingFlags.Public ||| BindingFlags.NonPublic
        typeof<Lanes>.GetMethod(name, flags) |> nonNull

    let private lanes (name: string) (arguments: Expression list) : Expression =
        Expression.Call(methodOfLanes name, arguments)

    let private add (sum: Expression) (term: Expression) : Expression = Expression.Add(sum, term)

    let private constant (value: objnull) : Expression = Expression.Constant value

    let private isOptional (number: Expression) = number.Type <> typeof<float>

    let private products (line: Expression) (numbers: Expression list) =
        let orZero number =
            if isOptional number then
                call number "GetValueOrDefault" []
            else
                number

        let padded (some: Expression list) =
            some @ List.replicate (4 - some.Length) (constant 0.0)

        let times vector four =
            lanes "Times" (line :: constant vector :: padded four)

        match numbers |> List.map orZero |> List.chunkBySize 4 |> List.mapi times with
        | [] -> constant 0.0
        | vectors -> lanes "Sum" [ List.reduce add vectors ]

    let private gaps (line: Expression) (numbers: Expression list) =
        [ for j, number in List.indexed numbers do
              if isOptional number then
                  call line "Missing" [ constant j; Expression.Not(Expression.Property(number, "HasValue")) ] ]

    let compile<'T> (reader: RecordReader<'T>) (members: Member list) : Arithmetic<'T> =
        let row = Expression.Parameter typeof<'T>
        let root = Expression.Parameter typeof<GroupLine>
        let everyone = Expression.Parameter typeof<GroupLine>
        let tables = Expression.Parameter typeof<LevelTable[]>

        let valuesOf role convert =
            [ for one in withRole role members -> convert (one.Read row): Expression ]

        let line = Expression.Variable typeof<GroupLine>
        let find node label = call node "Find" [ label ]

        let ofGroup =
            [ for one in withRole FieldRole.Sensitive members -> labelOf one (one.Read row) ]
            |> List.fold find root

        let numbers =
            [ for value in valuesOf FieldRole.Number Values.asNumber -> Expression.Variable value.Type, value ]

        let held = [ for variable, _ in numbers -> variable :> Expression ]

        let level c label =
            call line "Level" [ find (Expression.ArrayIndex(tables, constant c)) label ]

        let levels = valuesOf FieldRole.Category Values.asLabel |> List.mapi level

        let steps: Expression list =
            [ for variable, value in numbers do
                  Expression.Assign(variable, value)
              call line "Finish" [ List.fold add (products line held) (gaps line held @ levels) ] ]

        let withShapes =
            let method = (methodOfLanes "WithShapes").MakeGenericMethod typeof<'T>
            Expression.Call(method, line, Expression.Constant(reader, typeof<RecordReader<'T>>), row)

        let plain = Expression.Block(List.map fst numbers, steps)
        let findLine = Expression.Assign(line, Expression.Coalesce(everyone, ofGroup))

        let score =
            Expression.Condition(Expression.Property(line, "HasShapes"), withShapes, plain)

        let body = Expression.Block([ line ], findLine, score)
        Expression.Lambda<Arithmetic<'T>>(body, row, root, everyone, tables).Compile()

/// A type's attributes, read once, and its compiled code.
[<AbstractClass; Sealed>]
type internal Shape<'T> =
    static member val Parts =
        lazy
            (let members = ofType typeof<'T>
             let reader = MemberReader<'T> members :> RecordReader<'T>
             reader, Arithmetic.compile reader members)

[<Sealed>]
type internal CompiledScorer<'T> private (reader: RecordReader<'T>, arithmetic: Arithmetic<'T>, model: FairModel) =
    inherit Scorer<'T>(reader, model)

    let categories =
        reader.Schema.Features
        |> Seq.filter (fun field -> field.Role = FieldRole.Category)

    let tables: LevelTable[] = Array.zeroCreate (Seq.length categories)

    static member For(model: FairModel) =
        let reader, arithmetic = Shape<'T>.Parts.Value
        CompiledScorer(reader, arithmetic, model).WithTables()

    /// F# lets only a member reach a protected one.
    member private this.WithTables() : Scorer<'T> =
        for c in 0 .. tables.Length - 1 do
            tables[c] <- this.LevelsOf c

        this

    override this.TryScore(row, [<Out>] score: byref<float>) =
        let isNull = not typeof<'T>.IsValueType && obj.ReferenceEquals(row, null)

        let value =
            if isNull then
                nan
            else
                arithmetic.Invoke(row, this.Groups, this.Everyone, tables)

        Scorer<'T>.Accept(value, &score)
