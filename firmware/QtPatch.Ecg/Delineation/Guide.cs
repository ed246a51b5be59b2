namespace QtPatch.Ecg;

/// <summary>
/// What the last averaged beat tells the beats that follow: where the level before the QRS is, and which slopes carry
/// the marks. The wave is chosen on the average, where noise is low, and measured on each beat. As a job, it
/// delineates a new average, and the old guidance holds until that is done.
/// </summary>
internal sealed class Guide : Job
{
    private const int LifeMs = 60_000;
    private const int ClearPercent = 200;
    private const int FewestBeatsIfClear = 6;
    private const int LevelOffsetUnknown = -90 / Timebase.PeriodMs;
    private const int FirstOfTUnknown = AveragedBeat.AlignmentIndex + (100 / Timebase.PeriodMs);
    private const int QuietAfterEnd = 60 / Timebase.PeriodMs;

    private readonly Delineator _delineator;
    private readonly LeadCarry _carry = new();
    private OpenWindow _window = null!;
    private WindowKind _kind;
    private bool _hasManyBeats;
    private bool _isOfOldShape;
    private int _leadMask;
    private int _endIndex;
    private long _timeMs;
    private Stage _stage;

    public Guide(EcgSettings settings, AveragedBeat average, Interlude interlude)
    {
        Average = average;
        _delineator = new Delineator(settings.LeadCount, settings.TEndMethod, settings.TrialRankerWeights, interlude);
        Marker = new BeatMarker(_delineator);
    }

    private enum Stage
    {
        Delineate,
        FinishAverage,
        Adopt,
    }

    public AveragedBeat Average { get; }

    public QtStatus AverageStatus => _delineator.Status;

    public BeatMarker Marker { get; }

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

    /// <summary>Whether the beats go unmeasured for a reason that a few more of them may remove.</summary>
    public bool NeedsRenewal => Status is not (QtStatus.Measured or QtStatus.FlatT or QtStatus.TFusedWithP);

    /// <summary>The end of the samples by which a beat's noise is judged. The next P wave is left out.</summary>
    public int QuietEnd(int beatLength) => Status == QtStatus.Measured
        ? Ints.Min(_endIndex + QuietAfterEnd, beatLength)
        : AveragedBeat.AlignmentIndex + ((beatLength - AveragedBeat.AlignmentIndex) * 3 / 4);

    /// <summary>The status for a beat, once the guide is dropped if it is old or one of its leads has gone.</summary>
    public QtStatus StatusAt(long timeMs, int contactMask)
    {
        if (Status == QtStatus.Measured && (timeMs - _timeMs > LifeMs || (_leadMask & ~contactMask) != 0))
        {
            Status = QtStatus.Starting;
        }

        return Status;
    }

    /// <summary>A window had no average. A recent guide outlives that.</summary>
    public void NoteRefusal(QtStatus reason, long timeMs)
    {
        IsClear = false;
        Average.TimeMs = timeMs;
        Average.Length = Average.LeadMask = 0;
        Average.OnsetMs = Measure.Absent;
        Average.ClearMarks();
        if (Status != QtStatus.Measured || timeMs - _timeMs > LifeMs / 2)
        {
            Status = reason is QtStatus.Noisy or QtStatus.TooFewBeats or QtStatus.IrregularRhythm
                ? reason
                : QtStatus.Starting;
        }
    }

    /// <summary>The usual QRS is now another.</summary>
    public void Forget()
    {
        Status = QtStatus.Starting;
        HasShape = IsClear = false;
        LevelOffset = LevelOffsetUnknown;
        FirstOfT = FirstOfTUnknown;
        _isOfOldShape = true;
        _carry.Forget();
    }

    /// <summary>Takes <see cref="Average"/>, which has just been made from a window's beats.</summary>
    public void Begin(OpenWindow window, WindowKind kind)
    {
        _window = window;
        _kind = kind;
        _hasManyBeats = window.Sum.Count >= FewestBeatsIfClear;
        _isOfOldShape = false;
        _delineator.Begin(Average);
        _delineator.IsOnlyWindow = kind == WindowKind.Only;
        LeadSum[] sums = window.Sum.Leads;
        for (int lead = 0; lead < sums.Length; lead++)
        {
            _delineator.SetNoise(lead, sums[lead].NoiseMicrovolts, sums[lead].Count);
        }

        _stage = Stage.Delineate;
    }

    public override Job? Step()
    {
        switch (_stage++)
        {
            case Stage.Delineate:
                return Call(_delineator);
            case Stage.FinishAverage:
                FinishAverage(Average);
                return _isOfOldShape ? Done : this;
            default:
                Adopt(Average);
                return Done;
        }
    }

    private void FinishAverage(AveragedBeat average)
    {
        int peakMs = (AveragedBeat.AlignmentIndex * Timebase.PeriodMs) + Timebase.FineToMs(_window.PeakFine);
        bool hasPeak = average.OnsetMs != Measure.Absent && peakMs > average.OnsetMs;
        average.QrMs = hasPeak ? peakMs - average.OnsetMs : Measure.Absent;
        if (AverageStatus != QtStatus.Measured || _isOfOldShape)
        {
            return;
        }

        int carryMs = _carry.CarryMs(average.LeadMask, average.QtMs, average.TimeMs);
        if (_kind != WindowKind.Early)
        {
            _carry.Settle(average.LeadMask, average.QtMs, carryMs, average.TimeMs);
        }

        _delineator.ShiftEnd(carryMs);
    }

    private void Adopt(AveragedBeat average)
    {
        Status = AverageStatus;
        HasShape = true;
        IsClear = Status == QtStatus.Measured && _hasManyBeats && _delineator.MarginPercent >= ClearPercent;
        _leadMask = average.LeadMask;
        _timeMs = average.TimeMs;
        if (average.OnsetMs != Measure.Absent)
        {
            FirstOfT = _delineator.FirstOfT;
            LevelOffset = _delineator.LevelAt - AveragedBeat.AlignmentIndex;
        }

        if (Status == QtStatus.Measured)
        {
            ShiftMicrovolts = 2 * _delineator.Chooser.Vote.Winner.Slope / TWave.FallGain;
            _endIndex = (average.OnsetMs + average.QtMs) / Timebase.PeriodMs;
            Marker.Follow(_delineator);
        }
    }
}
