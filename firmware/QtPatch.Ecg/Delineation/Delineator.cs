namespace QtPatch.Ecg;

/// <summary>
/// Marks an averaged beat: QRS onset and J point, the choice of the T wave's last limb, and its peak and end. The
/// edges, which <see cref="BeatMarker"/> shares, change only after the choice, when no beat can come between.
/// </summary>
internal sealed class Delineator : Job
{
    private const int LevelBeforeOnset = 15 / Timebase.PeriodMs;
    private const int SkipAfterJ = 30 / Timebase.PeriodMs;
    private const int SoonestLimb = 130 / Timebase.PeriodMs;

    private readonly TEndMethod _method;
    private readonly Trace[] _traces;
    private readonly int[] _noiseFalls;
    private readonly QrsBounds _qrs;
    private readonly WaveChooser _chooser;
    private AveragedBeat _average = null!;
    private int _last;
    private Stage _stage;

    public Delineator(int leadCount, TEndMethod method, short[]? rankerWeights = null, Interlude? interlude = null)
    {
        var wave = new TWave();
        _method = method;
        _traces = new Trace[leadCount];
        _noiseFalls = new int[leadCount];
        for (int lead = 0; lead < leadCount; lead++)
        {
            _traces[lead] = new Trace(wave.Heights);
        }

        _qrs = new QrsBounds(_noiseFalls, wave.Falls);
        _chooser = new WaveChooser(wave, _traces, _noiseFalls, rankerWeights ?? RankerWeights.Fitted, interlude);
        TMarker = new TWaveMarker(wave, TEndLocator.For(method));
    }

    private enum Stage
    {
        Qrs,
        Level,
        Choose,
        OnsetEdge,
        OnsetCrossing,
        EndEdge,
        EndCrossing,
        MarkT,
        Conclude,
    }

    /// <summary>Whether the beat stands for a whole, short recording. If so, more noise is put up with.</summary>
    public bool IsOnlyWindow { get; set; } = true;

    public QtStatus Status { get; private set; }

    /// <summary>See <see cref="TWaveCheck.MarginPercent"/>.</summary>
    public int MarginPercent { get; private set; }

    public WaveChooser Chooser => _chooser;

    public QrsEdge OnsetEdge { get; } = new(-1);

    public QrsEdge EndEdge { get; } = new(1);

    public TWaveMarker TMarker { get; }

    /// <summary>The level stretch before the QRS.</summary>
    public int LevelAt => (_qrs.OnsetFine >> Timebase.FineBits) - LevelBeforeOnset;

    /// <summary>The first sample after the QRS.</summary>
    public int FirstOfT { get; private set; }

    /// <summary>From where the marker puts the chosen limb's end to the T end that the leads voted for.</summary>
    public int EndShiftFine { get; private set; }

    /// <summary>Takes a beat with its samples, length, leads and RR. It counts as free of noise until told.</summary>
    public void Begin(AveragedBeat average)
    {
        _average = average;
        average.ClearMarks();
        average.OnsetMs = Measure.Absent;
        for (int lead = 0; lead < _traces.Length; lead++)
        {
            _traces[lead].Samples = average.Microvolts[lead];
            _noiseFalls[lead] = 0;
        }

        _stage = Stage.Qrs;
    }

    /// <summary>Gives the noise of a lead's single beats, and how many were averaged.</summary>
    public void SetNoise(int lead, int microvolts, int beatCount) =>
        _noiseFalls[lead] = microvolts == Measure.Absent
            ? 0
            : microvolts * (4 * TWave.FallGain / NoiseGauge.StepSamples) / Ints.Sqrt(16 * beatCount);

    /// <summary>Moves the T end that was found, for the average and for the beats that it guides.</summary>
    public void ShiftEnd(int ms)
    {
        _average.QtMs += ms;
        _average.QtPeakMs = _average.QtPeakMs < _average.QtMs ? _average.QtPeakMs : Measure.Absent;
        EndShiftFine += ms * Timebase.Fine / Timebase.PeriodMs;
    }

    /// <summary>Marks the begun beat all at once, for callers with no samples to read meanwhile.</summary>
    public QtStatus Run()
    {
        for (Job? job = this; job != null;)
        {
            job = job.Step();
        }

        return Status;
    }

    public override Job? Step()
    {
        switch (_stage++)
        {
            case Stage.Qrs:
                return Call(_qrs.Begin(_average));
            case Stage.Level:
                if (_qrs.IsTooSmall)
                {
                    return Finish(QtStatus.SmallQrs);
                }

                Level();
                return _last - FirstOfT < 2 * TWave.Reach ? Finish(QtStatus.RateTooHigh) : this;
            case Stage.Choose:
                _chooser.Scale.SetBeat(_average.OnsetMs, _average.RrMs);
                _chooser.Features.SetBeat(_average.OnsetMs, _average.QrsMs, _average.RrMs);
                return Call(_chooser.Begin(_average.LeadMask, FirstOfT, _last));
            case Stage.OnsetEdge:
                OnsetEdge.Choose(_traces, _qrs.BestLead, _qrs.OnsetFine, _qrs.BestSlope / 4);
                return this;
            case Stage.OnsetCrossing:
                OnsetEdge.Calibrate(_traces, _qrs.OnsetFine);
                return this;
            case Stage.EndEdge:
                EndEdge.Choose(_traces, _qrs.BestLead, _qrs.EndFine, _qrs.BestSlope / 4);
                return this;
            case Stage.EndCrossing:
                EndEdge.Calibrate(_traces, _qrs.EndFine);
                return this;
            case Stage.MarkT:
                LimbVote vote = _chooser.Vote;
                return vote.HasWinner
                    ? Call(TMarker.Begin(_traces[vote.WinnerLead], vote.Winner, FirstOfT, _last))
                    : Finish(QtStatus.FlatT);
            default:
                return Finish(Conclude());
        }
    }

    private void Level()
    {
        _average.OnsetMs = Timebase.FineToMs(_qrs.OnsetFine);
        _average.QrsMs = Timebase.FineToMs(_qrs.EndFine - _qrs.OnsetFine);
        int levelAt = LevelAt;
        foreach (Trace trace in _traces)
        {
            trace.Set(0, levelAt, levelAt);
        }

        FirstOfT = Ints.Max((_qrs.EndFine >> Timebase.FineBits) + SkipAfterJ, levelAt + LevelBeforeOnset + SoonestLimb);
        _last = TWave.LastOf(_average.Length);
    }

    private QtStatus Conclude()
    {
        LimbVote vote = _chooser.Vote;
        MarginPercent = TWaveCheck.MarginPercent(vote, _noiseFalls[vote.WinnerLead], _qrs.BestSlope, IsOnlyWindow);
        QtStatus status = TWaveCheck.JudgeWave(_chooser.RangeMicrovolts, vote.SpreadMs, MarginPercent);
        if (status != QtStatus.Measured || TMarker.Status != QtStatus.Measured)
        {
            return status != QtStatus.Measured ? status : TMarker.Status;
        }

        EndShiftFine = _method == TEndMethod.Derivative ? vote.EndFine - TMarker.EndFine : 0;
        int qtMs = Timebase.FineToMs(TMarker.EndFine + EndShiftFine - _qrs.OnsetFine);
        int endMicrovolts = Ints.Abs(_traces[vote.WinnerLead].HeightAt(vote.EndFine >> Timebase.FineBits));

        // The parabola is fitted to the top of the wave so that it can end one whose tail lies under a P wave.
        bool isFused = _method == TEndMethod.Parabola
            ? qtMs > _average.RrMs
            : TWaveCheck.IsFusedWithP(qtMs, _average.RrMs, endMicrovolts, _chooser.RangeMicrovolts);
        status = !TWaveCheck.IsInRange(qtMs) ? QtStatus.OutOfRange : isFused ? QtStatus.TFusedWithP : status;
        if (status == QtStatus.Measured)
        {
            _average.SetT(qtMs, TMarker.PeakFine, _qrs.OnsetFine);
        }

        return status;
    }

    private Job? Finish(QtStatus status)
    {
        Status = status;
        return Done;
    }
}
