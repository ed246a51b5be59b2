namespace QtPatch.Analysis.Fitting;

/// <summary>
/// The model's weights, fitted to all the data, and the scores that say how it will do on new patients: each record
/// measured by the whole chain with weights that were fitted without that patient.
/// </summary>
internal sealed class ModelFit
{
    public const int Folds = 5;

    /// <summary>Of the weights that the firmware ships. It was set before any result was seen.</summary>
    public const int ShippedSeed = 1;

    private const int Steps = 60_000;

    private readonly TrainingData _data;
    private readonly Dictionary<string, int> _foldOfPatient;
    private readonly short[][] _weightsWithoutFold;

    /// <param name="progress">Is told the share done, from any thread. It may throw to end the work.</param>
    public ModelFit(TrainingData data, int seed, Action<double> progress)
    {
        _data = data;
        _foldOfPatient = data.Qtdb.Concat(data.Ludb).Select(signal => signal.Patient)
            .Concat(data.Chapman.Select(ecg => ecg.Patient))
            .Index().ToDictionary(at => at.Item, at => at.Index % Folds);
        Example[] examples = data.MakeExamples(seed);
        int stepsDone = 0;
        void OnStep() => progress(Interlocked.Increment(ref stepsDone) / ((Folds + 1.0) * Steps));
        short[] FitWithout(int fold) =>
            new ModelTrainer(seed).Fit([.. examples.Where(example => FoldOf(example.Patient) != fold)], Steps, OnStep);

        _weightsWithoutFold = [.. ParallelEnumerable.Range(0, Folds + 1).AsOrdered().Select(FitWithout)];
    }

    /// <summary>No patient is in the fold after the last, so nothing is left out of these.</summary>
    public short[] Weights => _weightsWithoutFold[Folds];

    /// <summary>Beat by beat, against the cardiologists' marks.</summary>
    /// <param name="leadCount">How many of the first leads to use; all by default.</param>
    public QtScore ScoreBeats(IEnumerable<MarkedSignal> signals, int? leadCount = null) =>
        new(signals.Select(signal => signal.Score(WeightsWithout(signal.Patient), leadCount)));

    /// <summary>One window of each record.</summary>
    public LabelScore ScoreWindows(IEnumerable<MarkedSignal> signals) =>
        new([.. signals.Select(signal => signal.Label(WeightsWithout(signal.Patient))).OfType<LabelledResult>()]);

    public LabelScore ScoreChapman() => new([.. _data.Chapman.Select(ecg => ecg.Score(WeightsWithout(ecg.Patient)))]);

    /// <summary>The synthetic hearts are in none.</summary>
    private int FoldOf(string patient) => _foldOfPatient.GetValueOrDefault(patient, -1);

    private short[] WeightsWithout(string patient) => _weightsWithoutFold[_foldOfPatient[patient]];
}
