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

let private needsANumber found =
    has<CurveAttribute> found || has<BandsAttribute> found

/// [<Feature>] says nothing more beside a mark of its kind, and [<Bands>] only qualifies [<Sensitive>].
let private markOf record found =
    let isRedundant (mark: Attribute) =
        match mark with
        | :? FeatureAttribute -> has<CategoricalAttribute> found || needsANumber found
        | :? BandsAttribute -> has<SensitiveAttribute> found
        | _ -> false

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
    | Fraction
    | Date
    | Duration when needsANumber found -> ()
    | _ when needsANumber found ->
        refuseAs "and a curve or bands need a number, a date or a length of time" "Remove that attribute."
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

/// An attribute without a direction leaves it to another that names one.
let private directionOf record found =
    let named =
        (all<FeatureAttribute> found |> List.map _.Monotone)
        @ (all<CurveAttribute> found |> List.map _.Monotone)
        @ (all<BandsAttribute> found |> List.map _.Monotone)

    match named |> List.except [ Monotone.None ] with
    | [] -> Monotone.None
    | [ only ] -> only
    | _ -> refuse record found "is given two different directions" "Keep one."

let private bandsOf record found : Bands | null =
    let rise (cuts: float list) =
        List.forall Double.IsFinite cuts
        && cuts |> List.pairwise |> List.forall (fun (cut, next) -> cut < next)

    match all<BandsAttribute> found |> List.map (_.Cuts >> List.ofSeq) |> List.distinct with
    | [] -> null
    | [ _ :: _ as cuts ] when rise cuts -> Bands(Array.ofList cuts)
    | [ _ ] ->
        refuse record found "has bands whose edges are not finite and rising" "Give one or more, in rising order."
    | _ -> refuse record found "is given two different sets of bands" "Keep one."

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
            IsCurve = has<CurveAttribute> found,
            Bands = bandsOf record found,
            Monotone = directionOf record found,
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

/// A member's label, which for a number with bands is the name of its band.
let labelOf (one: Member) (value: Expression) : Expression =
    match one.Field.Bands with
    | Null -> asLabel value
    | NonNull bands ->
        let number = Expression.Convert(asNumber value, typeof<Nullable<float>>)
        Expression.Call(Expression.Constant bands, typeof<Bands>.GetMethod "LabelOf" |> nonNull, number)

let withRole role (members: Member list) =
    members |> List.filter (fun one -> one.Field.Role = role)
