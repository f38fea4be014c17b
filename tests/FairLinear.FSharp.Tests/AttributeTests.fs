module FairLinear.Tests.AttributeTests

open System
open System.IO
open FairLinear
open Xunit

[<Measure>]
type eur

type Region =
    | North
    | South
    | East

[<Struct>]
type Sex =
    | Female
    | Male

type Loan =
    { Id: Guid
      [<Feature>]
      Income: decimal<eur>
      [<Feature>]
      Debt: float<eur> option
      [<Feature>]
      Age: int voption
      [<Feature>]
      Opened: DateOnly
      [<Feature>]
      Region: Region option
      [<Categorical>]
      Channel: string voption
      [<Sensitive>]
      Sex: Sex
      [<Target(Family.Logistic)>]
      Defaulted: bool option }

let loans =
    [ for i in 0..299 ->
          { Id = Guid.Empty
            Income = decimal (i * 37 % 23 + 5 * (i % 2)) * 1.5m<eur>
            Debt = if i % 7 = 0 then None else Some(float (i % 13) * 1.0<eur>)
            Age = if i % 9 = 0 then ValueNone else ValueSome(20 + i % 41)
            Opened = DateOnly(1965, 1, 1).AddDays(i * i % 4001)
            Region = List.tryItem (i * 7 / 3 % 4) [ North; South; East ]
            Channel =
              if i % 5 = 0 then
                  ValueNone
              else
                  ValueSome $"channel {i % 3}"
            Sex = if i % 2 = 0 then Female else Male
            Defaulted =
              if i % 11 = 0 then
                  None
              else
                  Some(i * i % 17 < 5 + 4 * (i % 2)) } ]

let byHand =
    Columns<Loan>()
        .Number("Income", fun l -> float (l.Income / 1m<eur>))
        .OptionalNumber("Debt", fun l -> l.Debt |> Option.map float |> Option.toNullable)
        .OptionalNumber("Age", fun l -> l.Age |> ValueOption.map float |> ValueOption.toNullable)
        .Number("Opened", fun l -> float (l.Opened.DayNumber - DateOnly(1970, 1, 1).DayNumber))
        .Category("Region", fun l -> l.Region |> Option.map string |> Option.toObj)
        .Category("Channel", fun l -> ValueOption.toObj l.Channel)
        .Sensitive("Sex", _.Sex)
        .OptionalTarget(
            "Defaulted",
            (fun l -> l.Defaulted |> Option.map Convert.ToDouble |> Option.toNullable),
            Family.Logistic
        )

let orFail (result: Result<'T, FairLinearNotice>) =
    result |> Result.defaultWith (fun notice -> failwith notice.Message)

let refusal (result: Result<'T, FairLinearNotice>) =
    match result with
    | Ok _ -> failwith "It was not refused."
    | Error notice -> notice

let allocatedBy (work: unit -> unit) =
    List.min
        [ for _ in 1..4 do
              let before = GC.GetAllocatedBytesForCurrentThread()
              work ()
              GC.GetAllocatedBytesForCurrentThread() - before ]

[<Theory>]
[<InlineData(FairMethod.Gaussian)>]
[<InlineData(FairMethod.Quantile)>]
[<InlineData(FairMethod.Blind)>]
[<InlineData(FairMethod.BlindGaussian)>]
let ``Attributes give the scores of columns that are described by hand`` (method: FairMethod) =
    let scorer = loans |> Fair.fitWith method (FitOptions()) 0.25 |> orFail
    let expected = byHand.Fit(loans, 0.25, method)

    for loan in loans do
        Assert.Equal(expected.Score loan, Fair.score scorer loan |> orFail, 9)

    Assert.Equal<float>(Scorer(Fair.reader<Loan>, scorer.Model).ScoreAll loans, scorer.ScoreAll loans)

[<Fact>]
let ``A score allocates nothing, also with a union through Columns`` () =
    let scorer = loans |> Fair.fit 0.0 |> orFail

    let columns =
        Columns<Loan>()
            .Number("Income", fun l -> float (l.Income / 1m<eur>))
            .Category("Region", _.Region)
            .Sensitive("Sex", _.Sex)
            .Target("Y", fun l -> float l.Opened.Day)

    let described = columns.Fit loans
    let loan = loans[1]

    Assert.Equal(0L, allocatedBy (fun () -> Fair.score scorer loan |> _.IsOk |> Assert.True))
    Assert.Equal(0L, allocatedBy (fun () -> described.Score loan |> ignore))

[<Fact>]
let ``ValueNone is no group, and the same level as null`` () =
    let columns =
        Columns<Loan>().Category("Channel", _.Channel).Target("Y", fun _ -> 1.0)

    let levels =
        columns.Sensitive("Sex", _.Sex).Accumulate(loans).Columns |> Seq.map _.Level

    let refused =
        Assert.Throws<RowException>(fun () -> columns.Sensitive("Group", _.Channel).Accumulate loans |> ignore)

    Assert.Contains(null, levels)
    Assert.DoesNotContain("ValueNone", levels)
    Assert.Equal(NoticeCode.MissingGroup, refused.Notice.Code)

[<Fact>]
let ``A row that cannot be scored gives an Error or None`` () =
    let scorer =
        loans |> List.filter (fun l -> l.Sex = Female) |> Fair.fit 0.0 |> orFail

    Assert.Equal(NoticeCode.UnknownGroup, (Fair.score scorer loans[1] |> refusal).Code)
    Assert.Equal(None, Fair.tryScore scorer loans[1])
    Assert.Equal(Some(scorer.Score loans[0]), Fair.tryScore scorer loans[0])

[<Fact>]
let ``A saved model is loaded, and given another epsilon`` () =
    let path = Path.GetTempFileName()
    (loans |> Fair.fit 0.0 |> orFail).Model.Save path

    let loaded = Fair.load<Loan> path |> Result.map (Fair.withEpsilon 1.0) |> orFail
    File.Delete path

    Assert.Equal((loans |> Fair.fit 1.0 |> orFail).Model.Fingerprint, loaded.Model.Fingerprint)
    Assert.Equal(NoticeCode.CannotReadFile, (Fair.load<Loan> path |> refusal).Code)

/// Release 1.0 had one Load, so F# inferred these types.
[<Fact>]
let ``Load still infers a path`` () =
    let load path = FairModel.Load path
    let loadAll paths = paths |> List.map GroupStatistics.Load

    Assert.Throws<FairLinearException>(fun () -> load "absent.json" |> ignore)
    |> ignore

    Assert.Throws<FairLinearException>(fun () -> loadAll [ "absent.json" ] |> ignore)
    |> ignore

type Shape =
    | Dot
    | Circle of float

type Keyed =
    { CustomerId: int
      X: float
      [<Sensitive>]
      G: bool
      [<Target>]
      Y: float }

type NoTarget =
    { X: float
      [<Sensitive>]
      G: bool }

type BareText =
    { City: string
      [<Sensitive>]
      G: bool
      [<Target>]
      Y: float }

type WithFields =
    { X: float
      [<Sensitive>]
      G: Shape
      [<Target>]
      Y: float }

type TwoRoles =
    { X: float
      [<Sensitive; Target>]
      G: int }

type Hidden =
    private
        { X: float
          [<Sensitive>]
          G: bool
          [<Target>]
          Y: float }

[<Fact>]
let ``Without Feature, every member is one, and a key brings a warning`` () =
    let rows: Keyed list =
        [ for i in 0..99 ->
              { CustomerId = i
                X = float (i % 7)
                G = i % 2 = 0
                Y = float (i % 5) } ]

    let warning = Assert.Single (rows |> Fair.fit 1.0 |> orFail).Model.Notices

    Assert.Equal((NoticeCode.KeyAsFeature, [ "CustomerId" ]), (warning.Code, List.ofSeq warning.Names))

[<Fact>]
let ``A type that cannot work is refused, with the member and what to do`` () =
    let check (expected: string) (result: Result<Scorer<'T>, _>) =
        Assert.Contains(expected, (refusal result).Message)

    Fair.fit 0.0 List.empty<NoTarget> |> check "NoTarget has no [<Target>]"

    Fair.fit 0.0 List.empty<BareText>
    |> check "BareText.City is a string, which is not a number. Add [<Categorical>]"

    Fair.fit 0.0 List.empty<WithFields> |> check "Shape, a union with fields"

    Fair.fit 0.0 List.empty<TwoRoles>
    |> check "TwoRoles.G is both [<Sensitive>] and [<Target>]"

    Fair.fit 0.0 List.empty<Hidden> |> check "Hidden.G would be lost"
