namespace QtPatch.Analysis.Fitting;

/// <summary>
/// The ranker's weights, fitted to all the data, and the scores that say how it will do on new patients: each record
/// measured by the whole chain with weights that were fitted without that patient.
/// </summary>
internal sealed class RankerFit
{
    public const int Folds = 5;

    private readonly Dictionary<string, int> _foldOfPatient;
    private readonly short[][] _weightsWithoutFold;

    public RankerFit(TrainingData data)
    {
        _foldOfPatient =
            data.Qtdb.Concat(data.Ludb).Index().ToDictionary(at => at.Item.Patient, at => at.Index % Folds);
        _weightsWithoutFold =
            [.. ParallelEnumerable.Range(0, Folds + 1).AsOrdered().Select(fold => FitWithout(fold, data))];
        Qtdb = CrossValidate(data.Qtdb);
        Ludb = CrossValidate(data.Ludb);
    }

    /// <summary>No patient is in the fold after the last, so nothing is left out of these.</summary>
    public short[] Weights => _weightsWithoutFold[Folds];

    public QtScore Qtdb { get; }

    public QtScore Ludb { get; }

    private short[] FitWithout(int fold, TrainingData data) =>
        RankerTrainer.Fit([.. data.Choices.Where(c => _foldOfPatient.GetValueOrDefault(c.Patient, -1) != fold)]);

    private QtScore CrossValidate(IEnumerable<MarkedSignal> signals) =>
        new(signals.Select(signal => signal.Score(_weightsWithoutFold[_foldOfPatient[signal.Patient]])));
}
