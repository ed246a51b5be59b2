namespace QtPatch.Ecg;

/// <summary>
/// Marks a single beat on the slopes that were chosen on the average. Each mark is that beat's own threshold crossing,
/// so QT varies from beat to beat as the heart's does.
/// </summary>
internal sealed class BeatMarker : Job
{
    // A limb this many times steeper or flatter than the average's is not the same limb.
    private const int MostSlopeRatio = 3;

    private readonly QrsEdge _onsetEdge;
    private readonly QrsEdge _endEdge;
    private readonly TWaveMarker _tMarker;
    private readonly Limb _limb = new();
    private int _limbLead;
    private int _firstOfT;
    private int _endShiftFine;
    private Beat _beat = null!;
    private BeatCut _cut = null!;
    private int _leadMask;
    private int _peakFine;
    private int _onsetFine;
    private QtStatus _endCause;
    private Stage _stage;

    public BeatMarker(Delineator delineator)
    {
        _onsetEdge = delineator.OnsetEdge;
        _endEdge = delineator.EndEdge;
        _tMarker = delineator.TMarker;
    }

    private enum Stage
    {
        Onset,
        J,
        MarkT,
        Conclude,
    }

    /// <summary>Takes over the limb that was chosen on an average.</summary>
    public void Follow(Delineator delineator)
    {
        _limb.CopyFrom(delineator.Chooser.Vote.Winner);
        _limbLead = delineator.Chooser.Vote.WinnerLead;
        _firstOfT = delineator.FirstOfT;
        _endShiftFine = delineator.EndShiftFine;
    }

    /// <summary>Sets the beat's marks and status.</summary>
    /// <param name="leadMask">The leads that are clean in this beat.</param>
    /// <param name="peakFine">The R peak, from where the QRS lines up.</param>
    /// <param name="endCause">The reason to give if the beat ends before its T wave does.</param>
    public Job Begin(Beat beat, BeatCut cut, int leadMask, int peakFine, QtStatus endCause)
    {
        _beat = beat;
        _cut = cut;
        _leadMask = leadMask;
        _peakFine = (AveragedBeat.AlignmentIndex << Timebase.FineBits) + peakFine;
        _endCause = endCause;
        _stage = Stage.Onset;
        return this;
    }

    public override Job? Step()
    {
        switch (_stage++)
        {
            case Stage.Onset:
                _onsetFine = _onsetEdge.Find(_cut.Traces);
                return _onsetFine != Measure.Absent && _onsetFine < _peakFine ? this : Finish(QtStatus.Noisy);
            case Stage.J:
                int endFine = _endEdge.Find(_cut.Traces);
                _beat.QrMs = Timebase.FineToMs(_peakFine - _onsetFine);
                _beat.QrsMs = endFine > _onsetFine ? Timebase.FineToMs(endFine - _onsetFine) : Measure.Absent;
                return this;
            case Stage.MarkT:
                int last = TWave.LastOf(_cut.Length);
                return (_leadMask & (1 << _limbLead)) == 0 ? Finish(QtStatus.Noisy)
                    : last <= _limb.Steepest ? Finish(_endCause)
                    : Call(_tMarker.Begin(_cut.Traces[_limbLead], _limb, _firstOfT, last));
            default:
                return Finish(Conclude());
        }
    }

    private QtStatus Conclude()
    {
        TWaveMarker marker = _tMarker;
        int slope = marker.Slope, usualSlope = _limb.Slope;
        if (slope * MostSlopeRatio < usualSlope || slope > usualSlope * MostSlopeRatio)
        {
            return QtStatus.Noisy;
        }

        if (marker.Status != QtStatus.Measured)
        {
            // The average's wave ended in time, so if the beat has room and its wave does not, noise is the cause.
            bool hadRoom = TWave.LastOf(_cut.Length) > marker.Last;
            return marker.Status != QtStatus.TFusedWithP ? marker.Status : hadRoom ? QtStatus.Noisy : _endCause;
        }

        int qtMs = Timebase.FineToMs(marker.EndFine + _endShiftFine - _onsetFine);
        if (!TWaveCheck.IsInRange(qtMs))
        {
            return QtStatus.OutOfRange;
        }

        _beat.SetT(qtMs, marker.PeakFine, _onsetFine);
        return QtStatus.Measured;
    }

    private Job? Finish(QtStatus status)
    {
        _beat.Status = status;
        return Done;
    }
}
