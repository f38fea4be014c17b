namespace FairLinear

/// Fits and scores a type by its attributes, which are read once. Bad data gives an Error, and a wrong argument throws.
[<RequireQualifiedAccess>]
module Fair =
    let private attempt work =
        try
            Ok(work ())
        with :? FairLinearException as refusal ->
            Error refusal.Notice

    /// The reader of a type's members, for every method that takes rows. It throws if the attributes do not describe a model.
    let reader<'T> : RecordReader<'T> = fst Shape<'T>.Parts.Value

    /// The scorer of a model that is for this type.
    let ofModel<'T> (model: FairModel) : Result<Scorer<'T>, FairLinearNotice> =
        attempt (fun () -> CompiledScorer<'T>.For model)

    /// The scorer of a saved model.
    let load<'T> (path: string) : Result<Scorer<'T>, FairLinearNotice> =
        attempt (fun () -> FairModel.Load path) |> Result.bind ofModel<'T>

    /// Fits rows by a method, and keeps the share epsilon of the base model's unfairness.
    let fitWith
        (method: FairMethod)
        (options: FitOptions)
        (epsilon: float)
        (rows: seq<'T>)
        : Result<Scorer<'T>, FairLinearNotice> =
        attempt (fun () -> reader<'T>.ToRowSet(rows).Fit(epsilon, method, options))
        |> Result.bind ofModel<'T>

    /// Fits rows by the paper's method. 0 is parity, and 1 is the base model.
    let fit (epsilon: float) (rows: seq<'T>) : Result<Scorer<'T>, FairLinearNotice> =
        fitWith FairMethod.Gaussian (FitOptions()) epsilon rows

    /// The same model at another epsilon. Nothing is fitted again.
    let withEpsilon (epsilon: float) (scorer: Scorer<'T>) : Scorer<'T> =
        CompiledScorer<'T>.For(scorer.Model.WithEpsilon epsilon)

    let private refusalOf (scorer: Scorer<'T>) (row: 'T) = attempt (fun () -> scorer.Score row)

    /// A row's score, or why it has none. A score allocates nothing.
    let score (scorer: Scorer<'T>) (row: 'T) : Result<float, FairLinearNotice> =
        let mutable value = 0.0

        if scorer.TryScore(row, &value) then
            Ok value
        else
            refusalOf scorer row

    /// A row's score, or None. The option is all that is allocated.
    let tryScore (scorer: Scorer<'T>) (row: 'T) : float option =
        let mutable value = 0.0
        if scorer.TryScore(row, &value) then Some value else None
