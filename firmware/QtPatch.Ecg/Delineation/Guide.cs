namespace QtPatch.Ecg;

/// <summary>
/// What the last averaged beat tells the beats that follow: where the level before the QRS is, and which slopes carry
/// the marks. The wave is chosen on the average, where noise is low, and measured on each beat.
/// </summary>
internal sealed class Guide : Job
{
    private const int LifeMs = 60_000;
    private const int ClearMargin = 2;
    private const int FewestBeatsIfClear = 6;
    private const int FirstLevelOffset = -90 / Timebase.PeriodMs;
    private const int QuietAfterEnd = 60 / Timebase.PeriodMs;

    private readonly Delineator _delineator;
    private readonly LeadCarry _carry = new();
    private OpenWindow _window = null!;
    private WindowKind _kind;
    private int _leadMask;
    private int _endIndex;
    private long _timeMs;
    private Stage _stage;

    public Guide(EcgSettings settings, AveragedBeat average)
    {
        Average = average;
        _delineator = new Delineator(settings.LeadCount, settings.TEndMethod, settings.TrialRankerWeights);
        Marker = new BeatMarker(_delineator);
    }

    private enum Stage
    {
        Begin,
        Delineate,
        Adopt,
    }

    public AveragedBeat Average { get; }

    public BeatMarker Marker { get; }

    /// <summary>That of the last average, or why there is none.</summary>
    public QtStatus Status { get; private set; } = QtStatus.Starting;

    /// <summary>Whether the usual QRS has been averaged at all.</summary>
    public bool HasShape { get; private set; }

    /// <summary>From where a QRS lines up to the level stretch before it, in samples.</summary>
    public int LevelOffset { get; private set; } = FirstLevelOffset;

    /// <summary>Whether the T wave stands so far above the noise that half of the beats make as good an average.</summary>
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

    public void Forget()
    {
        IsClear = false;
        Status = QtStatus.Starting;
        HasShape = false;
        _carry.Forget();
        LevelOffset = FirstLevelOffset;
    }

    /// <summary>Takes <see cref="Average"/>, which has just been made from a window's beats.</summary>
    public Job Begin(OpenWindow window, WindowKind kind)
    {
        _kind = kind;
        _window = window;
        _timeMs = Average.TimeMs;
        _stage = Stage.Begin;
        return this;
    }

    public override Job? Step()
    {
        switch (_stage++)
        {
            case Stage.Begin:
                _delineator.Begin(Average);
                _delineator.IsOnlyWindow = _kind == WindowKind.Only;
                return this;
            case Stage.Delineate:
                LeadSum[] sums = _window.Sum.Leads;
                for (int lead = 0; lead < sums.Length; lead++)
                {
                    _delineator.SetNoise(lead, sums[lead].NoiseMicrovolts, sums[lead].Count);
                }

                return Call(_delineator);
            default:
                Adopt(Average);
                return Done;
        }
    }

    private void Adopt(AveragedBeat average)
    {
        Status = _delineator.Status;
        HasShape = true;
        IsClear = Status == QtStatus.Measured && _delineator.NoiseMargin >= ClearMargin
            && _window.Sum.Count >= FewestBeatsIfClear;
        _leadMask = average.LeadMask;
        if (average.OnsetMs == Measure.Absent)
        {
            return;
        }

        LevelOffset = _delineator.LevelAt - AveragedBeat.AlignmentIndex;
        int peakMs = (AveragedBeat.AlignmentIndex * Timebase.PeriodMs) + Timebase.FineToMs(_window.PeakFine);
        average.QrMs = peakMs > average.OnsetMs ? peakMs - average.OnsetMs : Measure.Absent;
        if (Status != QtStatus.Measured)
        {
            return;
        }

        _endIndex = (average.OnsetMs + average.QtMs) / Timebase.PeriodMs;
        int carryMs = _carry.CarryMs(_leadMask, average.QtMs, _timeMs);
        if (_kind != WindowKind.Early)
        {
            _carry.Settle(_leadMask, average.QtMs, carryMs, _timeMs);
        }

        _delineator.ShiftEnd(carryMs);
    }
}
