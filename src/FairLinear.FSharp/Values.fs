/// The types that a member can have, and the expressions that turn each into a number or a label.
module internal FairLinear.Values

open System
open System.Linq.Expressions
open System.Reflection
open FairLinear.CompilerServices
open Microsoft.FSharp.Reflection

type Kind =
    | Fraction
    | Integer
    | Truth
    | Character
    | Text
    /// An enum, or a union without fields.
    | Choice of (struct (string * int64))[]
    | Date
    | Duration
    | Unsupported

let private among (types: Type list) (candidate: Type) = List.contains candidate types

let private wrapperOf (outer: Type) =
    if outer.IsGenericType then
        Some(outer.GetGenericTypeDefinition())
    else
        None

let private isOptional outer =
    wrapperOf outer
    |> Option.exists (among [ typedefof<option<_>>; typedefof<voption<_>>; typedefof<Nullable<_>> ])

let private codeOf (value: objnull) =
    match value with
    | :? uint64 as large -> int64 large
    | _ -> Convert.ToInt64 value

let private choicesOf (choice: Type) =
    if choice.IsEnum then
        let constants = choice.GetFields(BindingFlags.Public ||| BindingFlags.Static)
        Choice [| for constant in constants -> struct (constant.Name, codeOf (constant.GetRawConstantValue())) |]
    elif FSharpType.IsUnion(choice, true) then
        match FSharpType.GetUnionCases(choice, true) with
        | cases when cases |> Array.exists (fun case -> case.GetFields().Length > 0) -> Unsupported
        | cases -> Choice [| for case in cases -> struct (case.Name, int64 case.Tag) |]
    else
        Unsupported

/// The type inside an option, a voption or a Nullable. Units of measure are gone at run time.
let plainTypeOf (outer: Type) =
    if isOptional outer then
        outer.GenericTypeArguments[0]
    else
        outer

let kindOf (outer: Type) =
    let plain = plainTypeOf outer

    match
        (if plain.IsEnum then
             TypeCode.Object
         else
             Type.GetTypeCode plain)
    with
    | TypeCode.Boolean -> Truth
    | TypeCode.Char -> Character
    | TypeCode.String -> Text
    | TypeCode.Single
    | TypeCode.Double
    | TypeCode.Decimal -> Fraction
    | code when code >= TypeCode.SByte && code <= TypeCode.UInt64 -> Integer
    | _ when plain |> among [ typeof<Half>; typeof<Int128>; typeof<UInt128> ] -> Fraction
    | _ when plain |> among [ typeof<DateTime>; typeof<DateOnly>; typeof<DateTimeOffset> ] -> Date
    | _ when plain = typeof<TimeSpan> -> Duration
    | _ -> choicesOf plain

let labelTypeOf (outer: Type) =
    match kindOf outer with
    | Choice members -> LabelType.Named members
    | Truth -> LabelType.Truth
    | Character -> LabelType.Character
    | Integer when plainTypeOf outer = typeof<uint64> -> LabelType.Natural
    | Integer -> LabelType.Whole
    | _ -> LabelType.Text

/// Converts what is inside a value that may be absent, and reads the value only once.
let private whenPresent (result: Type) (convert: Expression -> Expression) (value: Expression) : Expression =
    let converted inner =
        Expression.Convert(convert inner, result)

    if isOptional value.Type then
        let held = Expression.Variable value.Type

        let isPresent: Expression =
            if wrapperOf value.Type = Some typedefof<option<_>> then
                Expression.ReferenceNotEqual(held, Expression.Constant null)
            elif wrapperOf value.Type = Some typedefof<voption<_>> then
                Expression.Property(held, "IsSome")
            else
                Expression.Property(held, "HasValue")

        let either =
            Expression.Condition(isPresent, converted (Expression.Property(held, "Value")), Expression.Default result)

        Expression.Block([ held ], Expression.Assign(held, value), either)
    else
        converted value

let private tagOf (union: Expression) : Expression =
    match FSharpValue.PreComputeUnionTagMemberInfo(union.Type, true) with
    | :? PropertyInfo as tag -> Expression.Property(union, tag)
    | :? MethodInfo as tag when tag.IsStatic -> Expression.Call(tag, union)
    | tag -> Expression.Call(union, tag :?> MethodInfo)

/// A deserialiser can leave a union null, which is no case unless the union says so.
let private codeOfUnion (union: Expression) : Expression =
    let code =
        Expression.Convert(Expression.Convert(tagOf union, typeof<int64>), typeof<Nullable<int64>>)

    match FSharpValue.PreComputeUnionTagMemberInfo(union.Type, true) with
    | :? MethodInfo as tag when tag.IsStatic -> code
    | _ when union.Type.IsValueType -> code
    | _ ->
        Expression.Condition(
            Expression.ReferenceEqual(union, Expression.Constant null),
            Expression.Default code.Type,
            code
        )

let private oneOrZero (result: Type) (truth: Expression) : Expression =
    let constant (value: int) =
        Expression.Convert(Expression.Constant value, result)

    Expression.Condition(truth, constant 1, constant 0)

/// A float, or a Nullable one if the member may be absent.
let asNumber (value: Expression) =
    let convert (plain: Expression) : Expression =
        match kindOf plain.Type with
        | Truth -> oneOrZero typeof<float> plain
        | Date
        | Duration -> Expression.Call(typeof<Days>.GetMethod("Of", [| plain.Type |]) |> nonNull, plain)
        | _ -> Expression.Convert(plain, typeof<float>)

    value
    |> whenPresent
        (if isOptional value.Type then
             typeof<Nullable<float>>
         else
             typeof<float>)
        convert

/// A string that may be null, or else a Nullable code.
let asLabel (value: Expression) =
    let convert (plain: Expression) : Expression =
        match kindOf plain.Type with
        | Text -> plain
        | Truth -> oneOrZero typeof<int64> plain
        | Choice _ when not plain.Type.IsEnum -> codeOfUnion plain
        | _ -> Expression.Convert(plain, typeof<int64>)

    value
    |> whenPresent
        (if kindOf value.Type = Text then
             typeof<string>
         else
             typeof<Nullable<int64>>)
        convert
