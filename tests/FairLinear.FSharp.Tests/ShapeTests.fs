module FairLinear.Tests.ShapeTests

open FairLinear
open FairLinear.Tests.AttributeTests
open Xunit

type Shaped =
    { [<Curve>]
      Age: int option
      [<Bands(1.0, 3.0, Monotone = Monotone.Decreasing)>]
      Late: float
      [<Feature(Monotone.Increasing)>]
      Income: decimal<eur>
      [<Feature>]
      Region: Region
      [<Sensitive; Bands(30.0)>]
      Years: float
      [<Target>]
      Limit: float }

type Misshaped =
    { [<Feature(Monotone.Increasing)>]
      Place: Region
      [<Sensitive>]
      Group: int
      [<Target>]
      Y: float }

[<Fact>]
let ``Shapes give the scores of columns that are described by hand`` () =
    let rows =
        [ for i in 0..899 ->
              { Age = if i % 17 = 0 then None else Some(i % 61)
                Late = float (i % 7)
                Income = decimal (i % 23) * 1m<eur>
                Region = if i % 3 = 0 then North else South
                Years = float (25 + i % 10)
                Limit = sin (float (i % 61) / 9.0) * float (1 + i % 3) - float (i % 7 - i % 23) } ]

    let columns =
        Columns<Shaped>()
            .OptionalNumber("Age", fun row -> row.Age |> Option.map float |> Option.toNullable)
            .AsCurve()
            .Number("Late", _.Late)
            .AsBands(Bands(1.0, 3.0), Monotone.Decreasing)
            .Number("Income", fun row -> float (row.Income / 1m<eur>))
            .AsLine(Monotone.Increasing)
            .Category("Region", _.Region)
            .Sensitive("Years", fun row -> row.Years < 30.0)
            .Target("Limit", _.Limit)

    let options = FitOptions().WithPairs 1
    let scorer = rows |> Fair.fitWith FairMethod.Gaussian options 0.25 |> orFail
    let expected = columns.Fit(rows, 0.25, options = options)

    Assert.Contains(scorer.Model.BaseModel.Columns, fun column -> column.Kind = ColumnKind.Cell)

    for row in rows do
        Assert.Equal(expected.Score row, Fair.score scorer row |> orFail, 9)

    Assert.Equal(0L, allocatedBy (fun () -> Fair.score scorer rows.Head |> _.IsOk |> Assert.True))

[<Fact>]
let ``A direction on a category is refused by name`` () =
    let notice = List.empty<Misshaped> |> Fair.fit 0.0 |> refusal
    Assert.Equal((NoticeCode.InvalidSchema, "Place"), (notice.Code, Seq.exactlyOne notice.Names))
