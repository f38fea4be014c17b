using Microsoft.ML;
using Microsoft.ML.Data;

namespace FairLinear.Paper;

/// <summary>ML.NET's boosted trees and its additive model. A level is a column of 0s and 1s, and so is a number's being missing.</summary>
internal sealed class MlNetPeers(HeldOutSet set)
{
    private const int Leaves = 15;
    private const double Rate = 0.05;
    private const int LeastInALeaf = 20;
    private const int Folds = 4;

    // With the default of 100, a leaf without a claim drives its rate to 0.
    private const double LongestStepOfALeaf = 1;

    private static readonly int[] NumbersOfTrees = [25, 50, 100, 200, 400, 800];
    private static readonly double[] RatesOfTheGam = [0.002, 0.02];

    private readonly MLContext _context = new(seed: 0);
    private readonly float[][] _columns = [.. set.Features.SelectMany(feature => ColumnsOf(set, feature))];

    /// <summary>The held-out scores of as many trees as cross-validation chooses.</summary>
    public double[] FastTree() => ScoresOfTheBest(NumbersOfTrees.Select(Trees));

    /// <summary>The held-out scores at the learning rate that cross-validation chooses, or null for counts, which it has no loss for.</summary>
    public double[]? Gam() => set.Family == Family.Poisson ? null : ScoresOfTheBest(RatesOfTheGam.Select(Additive));

    private static IEnumerable<float[]> ColumnsOf(HeldOutSet set, string feature)
    {
        if (set.IsCategory(feature))
        {
            string[] texts = [.. set.Table.Texts(feature)];
            return texts.Distinct().Select(level => Array.ConvertAll(texts, text => text == level ? 1f : 0));
        }

        double[] numbers = set.Table.Numbers(feature);
        double mean = set.Fitted.Select(row => numbers[row]).Where(double.IsFinite).Average();
        float[] filled = Array.ConvertAll(numbers, number => (float)(double.IsNaN(number) ? mean : number));
        return numbers.Any(double.IsNaN)
            ? [filled, Array.ConvertAll(numbers, number => double.IsNaN(number) ? 1f : 0)]
            : [filled];
    }

    private double[] ScoresOfTheBest(IEnumerable<IEstimator<ITransformer>> trainers)
    {
        double LossInFold(IEstimator<ITransformer> trainer, int fold)
        {
            var isTested = set.Fitted.Index().ToLookup(row => row.Index % Folds == fold, row => row.Item);
            return isTested[true].Zip(Scores(trainer, isTested[false], isTested[true]), set.Deviance).Sum();
        }
        var best = trainers.MinBy(trainer => Enumerable.Range(0, Folds).Sum(fold => LossInFold(trainer, fold)))!;
        return Scores(best, set.Fitted, set.HeldOut);
    }

    private IEstimator<ITransformer> Additive(double rate) =>
        set.Family == Family.Logistic
            ? _context.BinaryClassification.Trainers.Gam(nameof(Input.IsPositive), learningRate: rate)
            : _context.Regression.Trainers.Gam(learningRate: rate);

    private IEstimator<ITransformer> Trees(int trees) =>
        set.Family switch
        {
            Family.Logistic => _context.BinaryClassification.Trainers.FastTree(
                nameof(Input.IsPositive),
                nameof(Input.Features),
                null,
                Leaves,
                trees,
                LeastInALeaf,
                Rate
            ),
            Family.Poisson => _context.Regression.Trainers.FastTreeTweedie(
                new Microsoft.ML.Trainers.FastTree.FastTreeTweedieTrainer.Options
                {
                    Index = 1,
                    MaximumTreeOutput = LongestStepOfALeaf,
                    ExampleWeightColumnName = nameof(Input.Exposure),
                    NumberOfLeaves = Leaves,
                    NumberOfTrees = trees,
                    MinimumExampleCountPerLeaf = LeastInALeaf,
                    LearningRate = Rate,
                }
            ),
            _ => _context.Regression.Trainers.FastTree(
                nameof(Input.Label),
                nameof(Input.Features),
                null,
                Leaves,
                trees,
                LeastInALeaf,
                Rate
            ),
        };

    private double[] Scores(IEstimator<ITransformer> trainer, IEnumerable<int> fitted, IEnumerable<int> scored)
    {
        IDataView results = trainer.Fit(View(fitted)).Transform(View(scored));
        return
        [
            .. results
                .GetColumn<float>(set.Family == Family.Logistic ? "Probability" : "Score")
                .Select(score => (double)score),
        ];
    }

    private IDataView View(IEnumerable<int> rows)
    {
        var schema = SchemaDefinition.Create(typeof(Input));
        schema[nameof(Input.Features)].ColumnType = new VectorDataViewType(NumberDataViewType.Single, _columns.Length);
        Input InputOf(int row) =>
            new()
            {
                Features = Array.ConvertAll(_columns, column => column[row]),
                Label = (float)(set.Targets[row] / set.Exposures[row]),
                IsPositive = set.Targets[row] == 1,
                Exposure = (float)set.Exposures[row],
            };
        return _context.Data.LoadFromEnumerable(rows.Select(InputOf).ToArray(), schema);
    }

    private sealed class Input
    {
        public float[] Features { get; set; } = [];

        public float Label { get; set; }

        public bool IsPositive { get; set; }

        public float Exposure { get; set; }
    }
}
