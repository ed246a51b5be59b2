namespace QtPatch.Analysis.Fitting;

/// <summary>
/// The ranker's weights, fitted to all the data, and the scores that say how it will do on new patients: each record
/// measured by the whole chain with weights that were fitted without that patient.
/// </summary>
internal sealed class RankerFit
{
    public const int Folds = 5;

    private readonly TrainingData _data;
    private readonly Dictionary<string, int> _foldOfPatient;
    private readonly short[][] _weightsWithoutFold;

    public RankerFit(TrainingData data)
    {
        _data = data;
        _foldOfPatient = data.Qtdb.Concat(data.Ludb).Select(signal => signal.Patient)
            .Concat(data.Chapman.Select(ecg => ecg.Patient))
            .Index().ToDictionary(at => at.Item, at => at.Index % Folds);
        LimbChoice[] choices = data.MakeChoices();
        _weightsWithoutFold =
            [.. ParallelEnumerable.Range(0, Folds + 1).AsOrdered().Select(fold => FitWithout(fold, choices))];
    }

    /// <summary>No patient is in the fold after the last, so nothing is left out of these.</summary>
    public short[] Weights => _weightsWithoutFold[Folds];

    public QtScore ScoreQtdb() => CrossValidate(_data.Qtdb);

    public QtScore ScoreLudb() => CrossValidate(_data.Ludb);

    public LabelScore ScoreChapman() => new([.. _data.Chapman.Select(ecg => ecg.Score(WeightsWithout(ecg.Patient)))]);

    private short[] WeightsWithout(string patient) => _weightsWithoutFold[_foldOfPatient[patient]];

    private short[] FitWithout(int fold, LimbChoice[] choices) =>
        RankerTrainer.Fit([.. choices.Where(choice => _foldOfPatient.GetValueOrDefault(choice.Patient, -1) != fold)]);

    private QtScore CrossValidate(IEnumerable<MarkedSignal> signals) =>
        new(signals.Select(signal => signal.Score(WeightsWithout(signal.Patient))));
}
