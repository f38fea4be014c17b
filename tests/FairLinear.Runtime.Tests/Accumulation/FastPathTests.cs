namespace FairLinear.Tests;

/// <summary>Rows of plain numbers take a short way once their group is known. It must let nothing pass that the long way stops.</summary>
public class FastPathTests
{
    private static Observation[] Rows(int width) =>
        [.. Enumerable.Range(0, 100).Select(i => new Observation([.. Enumerable.Repeat(i % 7.0, width)], 0, i % 2, 1))];

    private static Columns<Observation> Describe(int width, Family family = Family.LeastSquares) =>
        Enumerable
            .Range(0, width)
            .Aggregate(new Columns<Observation>(), (columns, j) => columns.Number($"X{j}", row => row.X[j]))
            .Sensitive("S", row => row.S)
            .Target("Y", row => row.Y, family);

    [Fact]
    public void A_bad_number_is_refused_at_every_place_of_every_width()
    {
        var places = Enumerable.Range(1, 9).SelectMany(width => Enumerable.Range(0, width).Select(j => (width, j)));
        Assert.All(places, place =>
        {
            Observation[] rows = Rows(place.width);
            rows[50].X[place.j] = -1e91;
            RefusedAs(NoticeCode.InvalidNumber, () => Describe(place.width).Accumulate(rows), $"X{place.j}");
        });
    }

    [Theory]
    [InlineData(-0.5)]
    [InlineData(1.5)]
    public void A_target_past_either_end_of_its_range_is_refused(double target)
    {
        Observation[] rows = Rows(width: 1);
        rows[50] = rows[50] with { Y = target };
        RefusedAs(NoticeCode.TargetOutOfRange, () => Describe(1, Family.Logistic).Accumulate(rows), "Y");
    }

    [Fact]
    public void A_null_row_is_refused() =>
        Refused(() => Describe(1).Accumulate([.. Rows(width: 1), null!]), "row 101", "null");
}
