namespace QtPatch.Ecg;

/// <summary>
/// What the last averaged beat tells the beats that follow: where the level before the QRS is, and which slopes carry
/// the marks. The wave is chosen on the average, where noise is low, and measured on each beat.
/// </summary>
internal sealed class Guide
{
    private const int LifeMs = 60_000;
    private const int ClearPercent = 200;
    private const int FewestBeatsIfClear = 6;
    private const int LevelOffsetUnknown = -90 / Timebase.PeriodMs;
    private const int FirstOfTUnknown = AveragedBeat.AlignmentIndex + (100 / Timebase.PeriodMs);
    private const int QuietAfterEnd = 60 / Timebase.PeriodMs;

    private readonly BeatMarker _marker;
    private readonly LeadCarry _carry = new();
    private int _leadMask;
    private int _endIndex;
    private long _timeMs;

    public Guide(TEndMethod method, IPacer pacer) => _marker = new BeatMarker(method, pacer);

    /// <summary>Whether the beats can be marked, or why not.</summary>
    public QtStatus Status { get; private set; } = QtStatus.Starting;

    /// <summary>Whether the usual QRS has been averaged at all.</summary>
    public bool HasShape { get; private set; }

    /// <summary>From where a QRS lines up to the level stretch before it, in samples.</summary>
    public int LevelOffset { get; private set; } = LevelOffsetUnknown;

    /// <summary>The first sample of a beat after its QRS.</summary>
    public int FirstOfT { get; private set; } = FirstOfTUnknown;

    /// <summary>About what the noise gauge reads if the T wave moves by 20 ms.</summary>
    public int ShiftMicrovolts { get; private set; }

    /// <summary>Whether the T wave stands so far above the noise that half the beats make as good an average.</summary>
    public bool IsClear { get; private set; }

    /// <summary>Whether it comes from beats that each had a premature one after them.</summary>
    public bool IsForBigeminy { get; private set; }

    /// <summary>Whether the beats go unmeasured for a reason that a few more of them may remove.</summary>
    public bool NeedsRenewal => Status is not (QtStatus.Measured or QtStatus.FlatT or QtStatus.TFusedWithP
        or QtStatus.BeforePremature or QtStatus.TEndInDoubt or QtStatus.NoEcg);

    /// <summary>The end of the samples by which a beat's noise is judged. The next P wave is left out.</summary>
    public int QuietEnd(int beatLength) => Status == QtStatus.Measured
        ? Ints.Min(_endIndex + QuietAfterEnd, beatLength)
        : AveragedBeat.AlignmentIndex + ((beatLength - AveragedBeat.AlignmentIndex) * 3 / 4);

    /// <summary>Whether samples were lost around the T end, where the least unevenness in the average counts.</summary>
    public bool HasLostEnd(BeatCut cut) =>
        Status == QtStatus.Measured && cut.IsBridged(_endIndex - QuietAfterEnd, _endIndex + QuietAfterEnd);

    /// <summary>Sets a beat's marks, as <see cref="BeatMarker.Mark"/> does, or says why there is no guide.</summary>
    public QtStatus Mark(Beat beat, BeatCut cut, int leadMask, int peakFine, QtStatus reasonIfCut) =>
        Status == QtStatus.Measured ? _marker.Mark(beat, cut, leadMask, peakFine, reasonIfCut) : Status;

    /// <summary>A guide is of no use once it is old, or one of its leads has gone.</summary>
    public void DropIfStale(long timeMs, int contactMask)
    {
        if (Status == QtStatus.Measured && (timeMs - _timeMs > LifeMs || (_leadMask & ~contactMask) != 0))
        {
            Status = QtStatus.Starting;
        }
    }

    /// <summary>A window had no average. A recent guide outlives that.</summary>
    public void NoteRefusal(QtStatus reason, long timeMs)
    {
        IsClear = false;
        if (Status != QtStatus.Measured || timeMs - _timeMs > LifeMs / 2)
        {
            bool holdsForBeats = reason is QtStatus.Noisy or QtStatus.TooFewBeats or QtStatus.IrregularRhythm;
            Status = holdsForBeats ? reason : QtStatus.Starting;
        }
    }

    /// <summary>The usual QRS is now another.</summary>
    public void Forget()
    {
        Status = QtStatus.Starting;
        HasShape = IsClear = false;
        LevelOffset = LevelOffsetUnknown;
        FirstOfT = FirstOfTUnknown;
        _carry.Forget();
    }

    /// <summary>Takes over an average that has just been delineated.</summary>
    /// <param name="isEarly">Whether it holds only the first few beats of its window.</param>
    public void Follow(AveragedBeat average, AverageMarks marks, int beatCount, bool isEarly)
    {
        Status = marks.Status;
        HasShape = true;
        IsForBigeminy = average.IsCutShort;
        IsClear = Status == QtStatus.Measured && beatCount >= FewestBeatsIfClear && marks.MarginPercent >= ClearPercent;
        _leadMask = average.LeadMask;
        _timeMs = average.TimeMs;
        if (average.OnsetMs != Measure.Absent)
        {
            FirstOfT = marks.FirstOfT;
            LevelOffset = marks.LevelAt - AveragedBeat.AlignmentIndex;
        }

        if (Status == QtStatus.Measured)
        {
            _carry.Apply(average, marks, isEarly);
            ShiftMicrovolts = 2 * marks.Limb.Slope / TWave.FallGain;
            _endIndex = (average.OnsetMs + average.QtMs) / Timebase.PeriodMs;
            _marker.Follow(average, marks);
        }
    }
}
