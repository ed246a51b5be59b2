namespace QtPatch.Ecg;

/// <summary>
/// Marks a single beat on the slopes that were chosen on the average. Each mark is that beat's own threshold crossing,
/// so QT varies from beat to beat as the heart's does.
/// </summary>
internal sealed class BeatMarker
{
    private const int FullWeight = 1 << TWave.WeightBits;

    private readonly Delineator _guide;
    private readonly int[] _weights;
    private Beat _beat = null!;
    private BeatCut _cut = null!;
    private int _leadMask;
    private int _peakFine;
    private int _onsetFine;
    private QtStatus _endCause;
    private Stage _stage;

    public BeatMarker(Delineator guide)
    {
        _guide = guide;
        _weights = new int[guide.LeadWeights.Length];
    }

    private enum Stage
    {
        Onset,
        J,
        BeginT,
        MarkT,
        Conclude,
    }

    /// <param name="leadMask">The leads that are clean in this beat.</param>
    /// <param name="peakFine">The R peak, from where the QRS lines up.</param>
    /// <param name="endCause">The reason to give if the beat ends before its T wave does.</param>
    public void Begin(Beat beat, BeatCut cut, int leadMask, int peakFine, QtStatus endCause)
    {
        _beat = beat;
        _cut = cut;
        _leadMask = leadMask;
        _peakFine = (AveragedBeat.AlignmentIndex << Timebase.FineBits) + peakFine;
        _endCause = endCause;
        _stage = Stage.Onset;
    }

    /// <summary>Returns whether more steps are needed. The beat's status is set by the last.</summary>
    public bool Step()
    {
        switch (_stage)
        {
            case Stage.MarkT:
                _stage = _guide.TMarker.Step() ? Stage.MarkT : Stage.Conclude;
                return true;
            case Stage.Onset:
                _onsetFine = _guide.OnsetEdge.Find(_cut.Traces[_guide.Qrs.BestLead].Samples);
                _stage = Stage.J;
                return (_onsetFine != Measure.Absent && _onsetFine < _peakFine) || Finish(QtStatus.Noisy);
            case Stage.J:
                int endFine = _guide.EndEdge.Find(_cut.Traces[_guide.Qrs.BestLead].Samples);
                _beat.QrMs = Timebase.FineToMs(_peakFine - _onsetFine);
                _beat.QrsMs = endFine > _onsetFine ? Timebase.FineToMs(endFine - _onsetFine) : Measure.Absent;
                _stage = Stage.BeginT;
                return true;
            case Stage.BeginT:
                return BeginT();
            default:
                return Finish(Conclude());
        }
    }

    private bool BeginT()
    {
        int[] guideWeights = _guide.LeadWeights;
        int kept = 0;
        for (int lead = 0; lead < _weights.Length; lead++)
        {
            _weights[lead] = (_leadMask & (1 << lead)) == 0 ? 0 : guideWeights[lead];
            kept += Ints.Abs(_weights[lead]);
        }

        Limb limb = _guide.Chooser.Vote.Winner;
        int last = TWave.LastOf(_cut.Length);
        if (kept < FullWeight / 2 || last < limb.EndFine >> Timebase.FineBits)
        {
            return Finish(kept < FullWeight / 2 ? QtStatus.Noisy : _endCause);
        }

        _guide.TMarker.Begin(_cut.Traces, _weights, limb, _guide.FirstOfT, last);
        _stage = Stage.MarkT;
        return true;
    }

    private QtStatus Conclude()
    {
        TWaveMarker marker = _guide.TMarker;
        if (marker.Fall * 4 < _guide.Fall || marker.Fall > _guide.Fall * 4)
        {
            return QtStatus.Noisy;
        }

        if (marker.Status != QtStatus.Measured)
        {
            // The average's wave ended in time, so if the beat has room and its wave does not, noise is the cause.
            bool hadRoom = TWave.LastOf(_cut.Length) > marker.Last;
            return marker.Status != QtStatus.TFusedWithP ? marker.Status : hadRoom ? QtStatus.Noisy : _endCause;
        }

        int qtMs = Timebase.FineToMs(marker.EndFine + _guide.EndShiftFine - _onsetFine);
        if (qtMs is < Delineator.ShortestQtMs or > Delineator.LongestQtMs)
        {
            return QtStatus.OutOfRange;
        }

        _beat.SetT(qtMs, marker.PeakFine, _onsetFine);
        return QtStatus.Measured;
    }

    private bool Finish(QtStatus status)
    {
        _beat.Status = status;
        return false;
    }
}
