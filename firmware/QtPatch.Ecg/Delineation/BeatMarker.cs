namespace QtPatch.Ecg;

/// <summary>
/// Marks a single beat on the slopes that were chosen on the average. Each mark is that beat's own threshold crossing,
/// so QT varies from beat to beat as the heart's does.
/// </summary>
internal sealed class BeatMarker
{
    // A limb this many times steeper or flatter than the average's is not the same limb.
    private const int MostSlopeRatio = 3;

    private readonly QrsEdge _onsetEdge = new(outward: -1);
    private readonly QrsEdge _jEdge = new(outward: 1);
    private readonly TWaveMarker _tMarker;
    private readonly Limb _limb = new();
    private readonly IPacer _pacer;
    private int _qrsLead;
    private int _limbLead;
    private int _firstOfT;
    private int _endShiftFine;

    public BeatMarker(TEndMethod method, IPacer pacer)
    {
        _tMarker = new TWaveMarker(method, pacer);
        _pacer = pacer;
    }

    /// <summary>Takes over the slopes of a measured average.</summary>
    public void Follow(AveragedBeat average, AverageMarks marks)
    {
        _pacer.Pace();
        _limb.CopyFrom(marks.Limb);
        _limbLead = marks.LimbLead;
        _qrsLead = marks.QrsLead;
        _firstOfT = marks.FirstOfT;
        _endShiftFine = marks.EndShiftFine;

        short[] samples = average.Microvolts[marks.QrsLead];
        _pacer.Pace();
        _onsetEdge.Choose(samples, marks.OnsetFine, marks.QrsSlope);
        _pacer.Pace();
        _jEdge.Choose(samples, marks.JFine, marks.QrsSlope);
    }

    /// <summary>Sets the beat's marks and returns its status.</summary>
    /// <param name="leadMask">The leads that are clean in this beat.</param>
    /// <param name="peakFine">The R peak, from where the QRS lines up.</param>
    /// <param name="reasonIfCut">The reason to give if the beat ends before its T wave does.</param>
    public QtStatus Mark(Beat beat, BeatCut cut, int leadMask, int peakFine, QtStatus reasonIfCut)
    {
        Trace qrs = cut.Traces[_qrsLead];
        int rFine = (AveragedBeat.AlignmentIndex << Timebase.FineBits) + peakFine;
        int onsetFine = _onsetEdge.Find(qrs);
        if (onsetFine == Measure.Absent || onsetFine >= rFine)
        {
            return QtStatus.Noisy;
        }

        _pacer.Pace();
        int jFine = _jEdge.Find(qrs);
        beat.QrMs = Timebase.FineToMs(rFine - onsetFine);
        bool hasJ = jFine > onsetFine && !cut.IsBridged(AveragedBeat.AlignmentIndex, jFine >> Timebase.FineBits);
        beat.QrsMs = hasJ ? Timebase.FineToMs(jFine - onsetFine) : Measure.Absent;
        return (leadMask & (1 << _limbLead)) != 0 ? MarkT(beat, cut, onsetFine, reasonIfCut) : QtStatus.Noisy;
    }

    private QtStatus MarkT(Beat beat, BeatCut cut, int onsetFine, QtStatus reasonIfCut)
    {
        int last = TWave.LastOf(cut.Length);
        if (last <= _limb.Steepest)
        {
            return reasonIfCut;
        }

        TWaveMarker marker = _tMarker;
        QtStatus status = marker.Mark(cut.Traces[_limbLead], _limb, _firstOfT, last);
        if (cut.IsBridged(marker.First, marker.Last))
        {
            return QtStatus.SamplesLost;
        }

        int slope = marker.Slope;
        if (slope * MostSlopeRatio < _limb.Slope || slope > _limb.Slope * MostSlopeRatio)
        {
            return QtStatus.Noisy;
        }

        if (status == QtStatus.TFusedWithP)
        {
            // The average's wave ended in time, so if the beat has room and its wave does not, noise is the cause.
            return last > marker.Last ? QtStatus.Noisy : reasonIfCut;
        }

        if (status != QtStatus.Measured)
        {
            return status;
        }

        int qtMs = Timebase.FineToMs(marker.EndFine + _endShiftFine - onsetFine);
        if (!TWaveCheck.IsInRange(qtMs))
        {
            return QtStatus.OutOfRange;
        }

        beat.SetT(qtMs, marker.PeakFine, onsetFine);
        return QtStatus.Measured;
    }
}
