using Microsoft.ML;
using Microsoft.ML.OnnxRuntime;

namespace FairLinear.Benchmarks;

/// <summary>
/// Time for each row. The peers score a plain linear model with no group, in single precision, from inputs that are made beforehand.
/// ML.NET reuses its output object. ONNX Runtime runs on one thread, with its input and output bound once.
/// </summary>
public class AgainstPeers : IDisposable
{
    private const int Count = 1024;

    private readonly Row16[] _rows = Data.Rows<Row16>(Count);
    private readonly double[] _scores = new double[Count];
    private readonly float[] _onnxInput = new float[16],
        _onnxOutput = new float[1];
    private readonly RunOptions _run = new();
    private readonly Row16Scorer _scorer;
    private readonly NamedInput[] _named;
    private readonly VectorInput[] _vectors;
    private readonly PredictionEngine<NamedInput, Prediction> _namedEngine;
    private readonly PredictionEngine<VectorInput, Prediction> _vectorEngine;
    private readonly InferenceSession _session;
    private readonly OrtIoBinding _binding;
    private readonly OrtValue[] _tensors;
    private Prediction _prediction = new();

    public AgainstPeers()
    {
        (_scorer, _named, _vectors) = (
            Row16Scorer.Fit(_rows, 0.25),
            [.. _rows.Select(NamedInput.From)],
            [.. _rows.Select(VectorInput.From)]
        );
        var ml = new MLContext(seed: 1);
        var trainer = ml.Regression.Trainers.Sdca(maximumNumberOfIterations: 5);
        _namedEngine = ml.Model.CreatePredictionEngine<NamedInput, Prediction>(
            ml.Transforms.Concatenate("Features", [.. Enumerable.Range(0, 16).Select(j => $"X{j}")])
                .Append(trainer)
                .Fit(ml.Data.LoadFromEnumerable(_named))
        );
        IDataView vectors = ml.Data.LoadFromEnumerable(_vectors);
        ITransformer model = trainer.Fit(vectors);
        _vectorEngine = ml.Model.CreatePredictionEngine<VectorInput, Prediction>(model);

        using var exported = new MemoryStream();
        ml.Model.ConvertToOnnx(
            model,
            ml.Transforms.SelectColumns("Features").Fit(vectors).Transform(vectors),
            exported,
            "Score"
        );
        using var options = new SessionOptions
        {
            IntraOpNumThreads = 1,
            InterOpNumThreads = 1,
            GraphOptimizationLevel = GraphOptimizationLevel.ORT_ENABLE_ALL,
        };
        _session = new InferenceSession(exported.ToArray(), options);
        _tensors =
        [
            OrtValue.CreateTensorValueFromMemory(_onnxInput, [1, 16]),
            OrtValue.CreateTensorValueFromMemory(_onnxOutput, [1, 1]),
        ];
        _binding = _session.CreateIoBinding();
        _binding.BindInput("Features", _tensors[0]);
        _binding.BindOutput(_session.OutputNames.Single(), _tensors[1]);

        OnnxRuntime();
        if (Math.Abs(_scores[0] - _vectorEngine.Predict(_vectors[0]).Score) > 1e-3)
            throw new InvalidOperationException("The exported model gives other scores.");
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Count)]
    public void FairLinear()
    {
        var (rows, scores, scorer) = (_rows, _scores, _scorer);
        for (int i = 0; i < rows.Length; i++)
            scores[i] = scorer.Score(rows[i]);
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void MlNetFromMembers() => Predict(_namedEngine, _named);

    [Benchmark(OperationsPerInvoke = Count)]
    public void MlNetFromVector() => Predict(_vectorEngine, _vectors);

    [Benchmark(OperationsPerInvoke = Count)]
    public void OnnxRuntime()
    {
        for (int i = 0; i < Count; i++)
        {
            _vectors[i].Features.CopyTo(_onnxInput.AsSpan());
            _session.RunWithBinding(_run, _binding);
            _scores[i] = _onnxOutput[0];
        }
    }

    public void Dispose()
    {
        Array.ForEach<IDisposable>([_binding, .. _tensors, _session, _run, _namedEngine, _vectorEngine], part =>
            part.Dispose()
        );
        GC.SuppressFinalize(this);
    }

    private void Predict<TInput>(PredictionEngine<TInput, Prediction> engine, TInput[] inputs)
        where TInput : class
    {
        for (int i = 0; i < inputs.Length; i++)
        {
            engine.Predict(inputs[i], ref _prediction);
            _scores[i] = _prediction.Score;
        }
    }
}
