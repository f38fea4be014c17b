using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;

namespace FairLinear.Tests;

/// <summary>
/// Builds dense columns and penalties from a model's file, as docs/shapes.md defines them, and solves with Math.NET. Nothing of
/// the library's sparse sums or its solvers is used.
/// </summary>
public class DenseSolveTests
{
    [Theory]
    [InlineData(Family.LeastSquares)]
    [InlineData(Family.Logistic)]
    [InlineData(Family.Poisson)]
    public void With_its_knots_and_strengths_a_fit_equals_a_dense_solve(Family family)
    {
        // The poorest are recorded as the richest, so that the curve would fall at its end.
        static Borrower Misrecorded(Borrower row) => row.Income < 600 ? row with { Income = row.Income + 5000 } : row;
        Borrower[] rows =
        [
            .. Borrower.Draw(2400, family: family).Where(row => row.Outcome is not null).Select(Misrecorded),
        ];
        Scorer<Borrower> scorer = Borrower.Describe(family).Fit(rows, 1, options: new() { Pairs = 1 });
        var design = new DenseDesign(scorer.Model, rows);

        Vector<double> coefficients = design.Solve(family);

        // The curve that may not fall is flat somewhere, so the bounds took part.
        Assert.Contains(design.Bounded, j => coefficients[j] == 0);
        Near(design.Columns * coefficients, rows.Select(row => scorer.Model.LinkOf(scorer.Score(row))), 1e-7);
        double[] heights =
        [
            .. scorer
                .Model.BaseModel.Columns.Zip(scorer.Model.BaseModel.Slopes)
                .Where(c => c.First is { Feature: "Income", Kind: ColumnKind.Knot })
                .Select(c => c.Second),
        ];
        Near(
            design.Bounded.Take(heights.Length - 1).Select(j => coefficients[j]),
            heights.Skip(1).Zip(heights, (next, own) => next - own),
            1e-7
        );
    }

    private sealed class DenseDesign
    {
        private readonly Borrower[] _rows;
        private readonly JsonNode _file;
        private readonly List<double[]> _columns = [];
        private readonly List<((int Column, double Factor)[] Contrast, double Strength)> _penalties = [];

        public DenseDesign(FairModel model, Borrower[] rows)
        {
            using var stream = new MemoryStream();
            model.Save(stream);
            (_rows, _file) = (rows, JsonNode.Parse(stream.ToArray())!);

            AddCurve("Age", row => row.Age, isIncreasing: false);
            AddCurve("Income", row => row.Income, isIncreasing: true);
            Array.ForEach([1, 2, 4], cut =>
                Bounded.Add(Add(Centred(row => row.MonthsLate, late => late >= cut ? -1 : 0), "MonthsLate", "size"))
            );
            Add(row => row.MonthsLate is null ? 1 : 0, "MonthsLate", "gap");
            Bounded.Add(Add(Centred(row => row.Savings, savings => savings - 1e6)));
            Add(row => row.Savings is null ? 1 : 0);
            AddLevels(row => row.Region, "Region", "size");
            double[] cuts = Numbers(Field("Age")["pairs"]![0]![0]!["bands"]!);
            AddLevels(row => (cuts.Count(cut => cut <= row.Age), row.Region), "Age × Region", "size");
            AddLevels(row => row.Sex);
            Columns = Matrix<double>.Build.DenseOfColumnArrays(_columns);
        }

        public Matrix<double> Columns { get; }

        public List<int> Bounded { get; } = [];

        /// <summary>Newton's method, with each round's bounded problem solved by dropping and freeing one coefficient at a time.</summary>
        public Vector<double> Solve(Family family)
        {
            var penalty = Matrix<double>.Build.Dense(Columns.ColumnCount, Columns.ColumnCount);
            foreach (var (factors, strength) in _penalties)
            {
                var contrast = Vector<double>.Build.DenseOfIndexed(Columns.ColumnCount, factors);
                penalty += strength * contrast.OuterProduct(contrast);
            }

            var coefficients = Vector<double>.Build.Dense(Columns.ColumnCount);
            List<int> atZero = [];
            for (int round = 0; round < (family == Family.LeastSquares ? 1 : 14); round++)
            {
                Vector<double> links = Columns * coefficients;
                var means = links.Map(link =>
                    family switch
                    {
                        Family.Logistic => 1 / (1 + Math.Exp(-link)),
                        Family.Poisson => Math.Exp(link),
                        _ => link,
                    }
                );
                var variances = means.Map(mean =>
                    family switch
                    {
                        Family.Logistic => mean * (1 - mean),
                        Family.Poisson => mean,
                        _ => 1,
                    }
                );
                var weighted = Columns.MapIndexed((i, _, value) => value * _rows[i].Weight * variances[i]);
                var responses = links.MapIndexed(
                    (i, link) => link + ((_rows[i].Outcome!.Value - means[i]) / variances[i])
                );
                coefficients = SolveWithin(
                    weighted.TransposeThisAndMultiply(Columns) + penalty,
                    responses * weighted,
                    atZero
                );
            }
            return coefficients;
        }

        private Vector<double> SolveWithin(Matrix<double> matrix, Vector<double> right, List<int> atZero)
        {
            while (true)
            {
                var held = matrix.MapIndexed(
                    (j, k, value) =>
                        atZero.Contains(j) || atZero.Contains(k)
                            ? j == k
                                ? 1
                                : 0
                            : value
                );
                var solution = held.Cholesky().Solve(right.MapIndexed((j, value) => atZero.Contains(j) ? 0 : value));
                var pull = right - (matrix * solution);
                int wrong = Bounded.FirstOrDefault(j => atZero.Contains(j) ? pull[j] > 1e-7 : solution[j] < 0, -1);
                if (wrong < 0)
                    return solution;
                if (!atZero.Remove(wrong))
                    atZero.Add(wrong);
            }
        }

        private static double[] Numbers(JsonNode list) => [.. list.AsArray().Select(item => (double)item!)];

        private JsonNode Field(string name) =>
            _file["fields"]!.AsArray().Single(field => (string)field!["name"]! == name)!;

        private double StrengthOf(string feature, string penalty) =>
            (double)
                _file["smoothing"]!["strengths"]!
                    .AsArray()
                    .Single(one => ((string)one!["feature"]!, (string)one["penalty"]!) == (feature, penalty))![
                    "strength"
                ]!;

        private void AddCurve(string name, Func<Borrower, double?> read, bool isIncreasing)
        {
            double[] knots = Numbers(Field(name)["knots"]!);
            double Across(double x, int piece) =>
                Math.Clamp((x - knots[piece]) / (knots[piece + 1] - knots[piece]), 0, 1);
            int[] rises = [.. knots.Skip(1).Select((_, piece) => Add(Centred(read, x => Across(x, piece))))];
            if (isIncreasing)
                Bounded.AddRange(rises);
            if (_rows.Any(row => read(row) is null))
                Add(row => read(row) is null ? 1 : 0, name, "gap");

            // The straight part's unit is two deviations of the knots, each weighted by its share of the rows.
            var own = _file["columns"]!.AsArray().Where(column => (string)column!["feature"]! == name);
            var shares = own.Select(column => (double)column!["mean"]!);
            double unit = 2 * Math.Sqrt(Measure.Variance(knots.Zip(shares), knot => knot.First, knot => knot.Second));
            double[] straight = [.. knots.Skip(1).Zip(knots, (next, knot) => (next - knot) / unit)];

            // The columns are those of whole rises, so the straight part has a column of zeros, and stands in the penalties alone.
            int line = Add(_ => 0, name, "line");
            for (int k = 0; k < rises.Length; k++)
                _penalties.Add(([(rises[k], 1), (line, -straight[k])], StrengthOf(name, "size")));
            for (int k = 1; k < rises.Length; k++)
            {
                (int, double)[] bend = [(rises[k], 1), (rises[k - 1], -1), (line, straight[k - 1] - straight[k])];
                _penalties.Add((bend, StrengthOf(name, "bend")));
            }
        }

        private void AddLevels<TLevel>(Func<Borrower, TLevel> read, string? feature = null, string? penalty = null)
        {
            foreach (TLevel level in _rows.Select(read).Distinct())
                Add(row => Equals(read(row), level) ? 1 : 0, feature, penalty);
        }

        /// <summary>A function of a number less its average, and 0 where the number is missing.</summary>
        private Func<Borrower, double> Centred(Func<Borrower, double?> read, Func<double, double> function)
        {
            double mean = Measure.Mean(
                _rows.Where(row => read(row) is not null),
                row => function(read(row)!.Value),
                row => row.Weight
            );
            return row => read(row) is { } x ? function(x) - mean : 0;
        }

        private int Add(Func<Borrower, double> value, string? feature = null, string? penalty = null)
        {
            _columns.Add([.. _rows.Select(value)]);
            if (feature is not null)
                _penalties.Add(([(_columns.Count - 1, 1)], StrengthOf(feature, penalty!)));
            return _columns.Count - 1;
        }
    }
}
