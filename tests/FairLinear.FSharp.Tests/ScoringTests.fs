module FairLinear.Tests.ScoringTests

open System.IO
open FairLinear
open FairLinear.Sample
open Xunit

type Origin =
    | North
    | South

type Pupil =
    { Marks: float
      Income: float option
      School: string option
      Origin: Origin
      Grade: float option }

let columns =
    Columns<Pupil>()
        .Number("Marks", _.Marks)
        .OptionalNumber("Income", fun p -> Option.toNullable p.Income)
        .Category("School", fun p -> Option.toObj p.School)
        .Sensitive("Origin", _.Origin)
        .OptionalTarget("Grade", fun p -> Option.toNullable p.Grade)

let pupils =
    [ for i in 0..199 do
          let marks = float (i * 37 % 23) * (if i % 2 = 0 then 1.0 else 1.5)

          { Marks = marks
            Income = if i % 7 = 0 then None else Some(float (i % 13))
            School = if i % 5 = 0 then None else Some $"school {i % 3}"
            Origin = if i % 2 = 0 then North else South
            Grade =
              if i % 11 = 0 then
                  None
              else
                  Some(0.3 * marks + float (i % 4)) } ]

let meanScore (scorer: Scorer<Pupil>) origin =
    pupils
    |> List.filter (fun p -> p.Origin = origin)
    |> List.averageBy scorer.Score

[<Fact>]
let ``A record with option fields is fitted and scored`` () =
    let gap (scorer: Scorer<Pupil>) =
        meanScore scorer South - meanScore scorer North

    Assert.Equal(0.0, gap (columns.Fit pupils), 10)
    Assert.Equal(0.5 * gap (columns.Fit(pupils, epsilon = 1.0)), gap (columns.Fit(pupils, epsilon = 0.25)), 10)

[<Fact>]
let ``A family with an exposure keeps the mean rate`` () =
    let years p = 1.0 + p.Marks % 3.0

    let rates family power =
        Columns<Pupil>()
            .Number("Marks", _.Marks)
            .Sensitive("Origin", _.Origin)
            .Exposure("Years", years)
            .Target("Absences", (fun p -> floor (p.Marks / 5.0)), family, Option.toNullable power)

    let predicted (scorer: Scorer<Pupil>) =
        pupils |> List.sumBy (fun p -> years p * scorer.Score p)

    let actual = pupils |> List.sumBy (fun p -> floor (p.Marks / 5.0))
    Assert.Equal(actual, predicted ((rates Family.Poisson None).Fit pupils), 6)
    Assert.Equal(Family.Tweedie, (rates Family.Tweedie (Some 1.5)).ToRowSet(pupils).Fit().Family)

[<Fact>]
let ``The steps compose as a pipeline`` () =
    let statistics =
        pupils
        |> List.chunkBySize 50
        |> List.map columns.Accumulate
        |> List.reduce _.Merge

    let baseModel =
        LinearModel.Fit(statistics, FitOptions(GroupEffect = GroupEffect.None))

    let model = FairModel.From(baseModel, statistics, epsilon = 0.25)
    Assert.Equal(0.25 * model.BaseUnfairness.Total, model.Unfairness.Total, 10)
    Assert.Equal<string list>([ "North"; "South" ], [ for group in model.Groups -> string group.Key ])

[<Fact>]
let ``An accumulator takes a row, an array, a list or a sequence`` () =
    let accumulator = Accumulator columns
    accumulator.Add pupils.Head
    accumulator.AddRange(List.toArray pupils)
    accumulator.AddRange pupils
    accumulator.AddRange(Seq.take 9 pupils)
    Assert.Equal(410L, accumulator.ToStatistics().Rows)

[<Fact>]
let ``TryScore is a pattern, and a saved model scores the same`` () =
    let path = Path.GetTempFileName()
    let fitted = columns.Fit(pupils |> List.filter (fun p -> p.Origin = North))

    // The file's type is inferred, which an overload of Save would stop.
    let save (model: FairModel) file = model.Save file
    save fitted.Model path
    let scorer = Scorer(columns, FairModel.Load path)
    File.Delete path

    let tryScore pupil =
        match scorer.TryScore pupil with
        | true, score -> Some score
        | false, _ -> None

    Assert.Equal<float option list>([ Some(fitted.Score pupils[0]); None ], List.map tryScore pupils[..1])

[<Fact>]
let ``Coefficients come from a map`` () =
    let statistics = columns.Accumulate pupils

    let model =
        LinearModel.FromCoefficients(statistics, Map [ "Marks", 2.0; "Income", 0.0 ], intercept = 1.0)

    Assert.Equal(
        1.0 + 2.0 * pupils[3].Marks,
        Scorer(columns, FairModel.From(model, statistics, 1.0)).Score pupils[3],
        10
    )

[<Fact>]
let ``A scorer that was generated in C# is used as it is`` () =
    let people = Person.Draw 2000
    let scorer = PersonScorer.Fit(people, epsilon = 0.0)

    let means =
        people
        |> Array.groupBy _.Group
        |> Array.map (snd >> Array.averageBy scorer.Score)

    Assert.Equal(means[0], means[1], 10)
    Assert.Equal<float>(Array.map scorer.Score people, scorer.ScoreAll people)

[<Fact>]
let ``A refusal can be made of a message whose type is inferred`` () =
    let refusal message = FairLinearException message
    Assert.Equal("No.", (refusal "No.").Notice.Message)
