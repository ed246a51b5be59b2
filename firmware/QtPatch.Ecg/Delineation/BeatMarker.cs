namespace QtPatch.Ecg;

/// <summary>
/// Marks a single beat on the slopes that were chosen on the average. Each mark is that beat's own threshold crossing,
/// so QT varies from beat to beat as the heart's does.
/// </summary>
internal sealed class BeatMarker : Job
{
    // A limb this many times steeper or flatter than the average's is not the same limb.
    private const int MostSlopeRatio = 3;

    private readonly Delineator _guide;
    private Beat _beat = null!;
    private BeatCut _cut = null!;
    private int _leadMask;
    private int _peakFine;
    private int _onsetFine;
    private QtStatus _endCause;
    private Stage _stage;

    public BeatMarker(Delineator guide) => _guide = guide;

    private enum Stage
    {
        Onset,
        J,
        MarkT,
        Conclude,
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
                _onsetFine = _guide.OnsetEdge.Find(_cut.Traces[_guide.Qrs.BestLead]);
                return _onsetFine != Measure.Absent && _onsetFine < _peakFine ? this : Finish(QtStatus.Noisy);
            case Stage.J:
                int endFine = _guide.EndEdge.Find(_cut.Traces[_guide.Qrs.BestLead]);
                _beat.QrMs = Timebase.FineToMs(_peakFine - _onsetFine);
                _beat.QrsMs = endFine > _onsetFine ? Timebase.FineToMs(endFine - _onsetFine) : Measure.Absent;
                return this;
            case Stage.MarkT:
                LimbVote vote = _guide.Chooser.Vote;
                int last = TWave.LastOf(_cut.Length);
                return (_leadMask & (1 << vote.WinnerLead)) == 0 ? Finish(QtStatus.Noisy)
                    : last <= vote.Winner.Steepest ? Finish(_endCause)
                    : Call(_guide.TMarker.Begin(_cut.Traces[vote.WinnerLead], vote.Winner, _guide.FirstOfT, last));
            default:
                return Finish(Conclude());
        }
    }

    private QtStatus Conclude()
    {
        TWaveMarker marker = _guide.TMarker;
        int slope = marker.Slope, usualSlope = _guide.Chooser.Vote.Winner.Slope;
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

        int qtMs = Timebase.FineToMs(marker.EndFine + _guide.EndShiftFine - _onsetFine);
        if (qtMs is < TWaveCheck.ShortestQtMs or > TWaveCheck.LongestQtMs)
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
