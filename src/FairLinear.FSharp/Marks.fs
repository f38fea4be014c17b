/// Follows each attribute to the member that it stands for. One that reaches none is refused, never dropped.
module internal FairLinear.Marks

open System
open System.Reflection

/// A public member, with every attribute that reaches it.
type Marked =
    { Info: MemberInfo
      Type: Type
      Attributes: Attribute list }

/// Where attributes stand, and the name of the member that they are meant for.
type private Source =
    { Name: string
      IsReadable: bool
      Attributes: Attribute list }

let isMark (attribute: Attribute) =
    attribute.GetType().Assembly = typeof<SensitiveAttribute>.Assembly

/// Such as "Sensitive".
let nameOf (mark: Attribute) =
    mark.GetType().Name.Replace("Attribute", "")

let private everyOwn =
    BindingFlags.Public
    ||| BindingFlags.NonPublic
    ||| BindingFlags.Instance
    ||| BindingFlags.Static
    ||| BindingFlags.DeclaredOnly

let rec private basesFirst (derived: Type) =
    match derived.BaseType with
    | Null -> []
    | NonNull parent -> basesFirst parent @ [ derived ]

let private readable (candidate: MemberInfo) =
    match candidate with
    | :? PropertyInfo as property when property.GetIndexParameters().Length = 0 ->
        property.GetGetMethod()
        |> Option.ofObj
        |> Option.filter (_.IsStatic >> not)
        |> Option.map (fun _ -> property.PropertyType)

    // F# gives a mutable record field a public backing field too.
    | :? FieldInfo as field when field.IsPublic && not field.IsStatic && not (field.Name.EndsWith '@') ->
        Some field.FieldType
    | _ -> None

let private sourcesOn (declared: MemberInfo) =
    let source (name: string) isReadable attributes =
        { Name = name
          IsReadable = isReadable
          Attributes = List.ofSeq attributes }

    match declared with
    | :? MethodBase as method ->
        [ for parameter in method.GetParameters() ->
              source (string parameter.Name) method.IsConstructor (parameter.GetCustomAttributes()) ]
    | :? FieldInfo as field when field.Name.EndsWith '@' ->
        [ source (field.Name.TrimEnd '@') true (field.GetCustomAttributes()) ]
    | :? PropertyInfo
    | :? FieldInfo -> [ source declared.Name (readable declared).IsSome (declared.GetCustomAttributes()) ]
    | _ -> []

/// The public members, base types' first and then as they are declared.
let find (record: Type) : Marked list =
    let membersOf (owner: Type) =
        owner.GetMembers everyOwn |> Array.sortBy _.MetadataToken |> List.ofArray

    let declared = basesFirst record |> List.collect membersOf

    let sources =
        declared @ (record.GetInterfaces() |> List.ofArray |> List.collect membersOf)
        |> List.collect sourcesOn

    let members =
        declared
        |> List.filter (readable >> Option.isSome)
        |> List.groupBy _.Name
        |> List.map (snd >> List.last)

    let memberOf (source: Source) =
        let exact = members |> List.filter (fun found -> found.Name = source.Name)

        let alike =
            members
            |> List.filter (fun found -> RecordField(found.Name, FieldRole.Number).HasColumnName source.Name)

        if source.IsReadable then
            List.tryHead (exact @ alike)
        else
            None

    for source in sources |> List.filter (memberOf >> Option.isNone) do
        for mark in
            source.Attributes
            |> List.filter (fun mark -> isMark mark && not (mark :? NotFeatureAttribute)) do
            Faults.refuse
                [ source.Name ]
                $"[<{nameOf mark}>] on {record.Name}.{source.Name} would be lost, because no public member has it."
                "Put it on a field or a property of a public type, or describe the type with Columns<'T>."

    [ for found in members do
          let own = sources |> List.filter (fun source -> memberOf source = Some found)

          { Info = found
            Type = (readable found).Value
            Attributes = own |> List.collect _.Attributes } ]
