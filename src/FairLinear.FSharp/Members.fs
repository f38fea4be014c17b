/// Gives each member its role, by the rules of the C# generator.
module internal FairLinear.Members

open System
open System.ComponentModel.DataAnnotations
open System.ComponentModel.DataAnnotations.Schema
open System.Linq.Expressions
open System.Text.RegularExpressions
open FairLinear.Marks
open FairLinear.Values

/// A member that is read.
type Member =
    { Field: RecordField
      Type: Type
      Read: Expression -> Expression }

let private all<'Wanted when 'Wanted :> Attribute> (found: Marked) =
    found.Attributes
    |> List.choose (function
        | :? 'Wanted as wanted -> Some wanted
        | _ -> None)

let private has<'Wanted when 'Wanted :> Attribute> found = not (all<'Wanted> found).IsEmpty

let private refuse (record: Type) (found: Marked) problem advice =
    Faults.refuse [ found.Info.Name ] $"{record.Name}.{found.Info.Name} {problem}." advice

/// Beside [<Categorical>], [<Feature>] says nothing more.
let private markOf record found =
    let isRedundant (mark: Attribute) =
        mark :? FeatureAttribute && has<CategoricalAttribute> found

    match
        found.Attributes
        |> List.filter (fun mark -> isMark mark && not (isRedundant mark))
        |> List.distinctBy nameOf
    with
    | first :: second :: _ ->
        refuse record found $"is both [<{nameOf first}>] and [<{nameOf second}>]" "Remove one of them."
    | marks -> List.tryHead marks

let private roleOf (mark: Attribute option) kind =
    match mark, kind with
    | Some(:? SensitiveAttribute), _ -> FieldRole.Sensitive
    | Some(:? TargetAttribute), _ -> FieldRole.Target
    | Some(:? WeightAttribute), _ -> FieldRole.Weight
    | Some(:? ExposureAttribute), _ -> FieldRole.Exposure
    | Some(:? CategoricalAttribute), _
    | _, Choice _ -> FieldRole.Category
    | _ -> FieldRole.Number

let private checkType record (found: Marked) role isMarked =
    let refuseAs problem =
        refuse record found $"is a {Faults.nameOf found.Type}, {problem}"

    let holdsLabels = role = FieldRole.Sensitive || role = FieldRole.Category

    match kindOf found.Type with
    | Integer
    | Truth -> ()
    | Text
    | Character
    | Choice _ when holdsLabels -> ()
    | _ when holdsLabels ->
        refuseAs
            "and a label must be a string, bool, char, integer, enum or union without fields"
            "Mark it [<NotFeature>], and add a computed member that gives its label, such as a number's band."
    | Fraction -> ()
    | _ when role <> FieldRole.Number ->
        refuseAs $"and a [<{role}>] must be a number" "Change its type, or mark a computed numeric member."
    | Date
    | Duration when isMarked -> ()
    | Date
    | Duration ->
        refuseAs
            "which is not a number"
            "Add [<NotFeature>] to leave it out. To count it in days, mark it and the other features [<Feature>]."
    | Text
    | Character ->
        refuseAs "which is not a number" "Add [<Categorical>] to use its levels, or [<NotFeature>] to leave it out."
    | _ -> refuseAs "which is not a number" "Leave it out with [<NotFeature>], or mark only the features [<Feature>]."

let private familyOf record found =
    let declared (target: TargetAttribute) =
        target.Family,
        (if target.Power = 0.0 then
             Nullable()
         else
             Nullable target.Power)

    let plain = Family.LeastSquares, Nullable()

    match
        all<TargetAttribute> found
        |> List.map declared
        |> List.distinct
        |> List.except [ plain ]
    with
    | [] -> plain
    | [ only ] -> only
    | _ -> refuse record found "is given two different families or powers" "Keep one."

/// [<ForeignKey>] may stand on the key, or on a navigation that names it.
let private isKey (members: Marked list) (found: Marked) =
    let named =
        members
        |> List.collect all<ForeignKeyAttribute>
        |> Seq.collect (fun key -> key.Name.Split ',')

    let hasItsName = Regex.IsMatch(found.Info.Name, "^id$|_[iI][dD]$|Id$|(^|[^A-Z])ID$")

    (hasItsName && kindOf found.Type <> Truth)
    || has<KeyAttribute> found
    || has<ForeignKeyAttribute> found
    || has<TimestampAttribute> found
    || named |> Seq.exists (fun name -> name.Trim() = found.Info.Name)

let private describe record members (found: Marked) (mark: Attribute option) =
    let role = roleOf mark (kindOf found.Type)
    checkType record found role mark.IsSome
    let family, power = familyOf record found
    let column = all<ColumnAttribute> found |> List.tryPick (_.Name >> Option.ofObj)

    let field =
        RecordField(
            found.Info.Name,
            role,
            Option.toObj column,
            HoldsDates = (kindOf found.Type = Date),
            LooksLikeAKey = (mark.IsNone && role = FieldRole.Number && isKey members found),
            Family = family,
            Power = power
        )

    { Field = field
      Type = found.Type
      Read = fun row -> Expression.MakeMemberAccess(row, found.Info) }

/// Once any member has [<Feature>], no unmarked one is read.
let ofType (record: Type) : Member list =
    let members = find record
    let areChosen = members |> List.exists has<FeatureAttribute>

    let read =
        [ for found in members do
              match markOf record found with
              | Some(:? NotFeatureAttribute) -> ()
              | None when areChosen -> ()
              | mark -> describe record members found mark ]

    let require role advice =
        if not (read |> List.exists (fun one -> one.Field.Role = role)) then
            Faults.refuse [] $"{record.Name} has no [<{role}>] member." advice

    require FieldRole.Sensitive "Mark the protected attribute."
    require FieldRole.Target "Mark the number to predict."
    read

let withRole role (members: Member list) =
    members |> List.filter (fun one -> one.Field.Role = role)
