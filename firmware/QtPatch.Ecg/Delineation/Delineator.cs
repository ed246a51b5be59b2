namespace QtPatch.Ecg;

/// <summary>
/// Marks an averaged beat, a slice at a time: QRS onset and J point, the choice of the T wave's last limb, and its
/// peak and end. What it found stays for <see cref="BeatMarker"/> until the next beat is begun.
/// </summary>
internal sealed class Delineator
{
    public const int ShortestQtMs = 200;
    public const int LongestQtMs = 900;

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

    public Delineator(int leadCount, TEndMethod method, short[]? rankerWeights = null)
    {
        _method = method;
        _traces = new Trace[leadCount];
        _noiseFalls = new int[leadCount];
        LeadWeights = new int[leadCount];
        var wave = new TWave(_traces, LeadWeights);
        for (int lead = 0; lead < leadCount; lead++)
        {
            _traces[lead] = new Trace(wave.Heights);
        }

        _qrs = new QrsBounds(leadCount);
        _chooser = new WaveChooser(wave, _traces, _noiseFalls, rankerWeights ?? RankerWeights.Fitted);
        TMarker = new TWaveMarker(wave, TEndLocator.For(method));
    }

    private enum Stage
    {
        Qrs,
        OnsetEdge,
        EndEdge,
        Level,
        Choose,
        Project,
        MarkT,
        Conclude,
    }

    public QtStatus Status { get; private set; }

    public QrsBounds Qrs => _qrs;

    public WaveChooser Chooser => _chooser;

    public QrsEdge OnsetEdge { get; } = new(-1);

    public QrsEdge EndEdge { get; } = new(1);

    public TWaveMarker TMarker { get; }

    /// <summary>The weights under which the leads add up to a trace whose chosen limb falls.</summary>
    public int[] LeadWeights { get; }

    /// <summary>The first sample after the QRS.</summary>
    public int FirstOfT { get; private set; }

    /// <summary>The chosen limb's steepest fall on that trace.</summary>
    public int Fall { get; private set; }

    /// <summary>From where the marker puts the limb's end to the T end that the leads voted for.</summary>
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

        _qrs.Begin();
        _stage = Stage.Qrs;
    }

    /// <summary>Gives the noise of a lead's single beats, and how many were averaged.</summary>
    public void SetNoise(int lead, int microvolts, int beatCount) =>
        _noiseFalls[lead] = microvolts == Measure.Absent
            ? 0
            : microvolts * (16 * TWave.FallGain / NoiseGauge.StepSamples) / Ints.Sqrt(256 * beatCount);

    /// <summary>Returns whether more steps are needed.</summary>
    public bool Step()
    {
        switch (_stage)
        {
            case Stage.Choose:
                _stage = _chooser.Step() ? Stage.Choose : Stage.Project;
                return true;
            case Stage.Qrs:
                _stage = _qrs.Step(_average) ? Stage.Qrs : Stage.OnsetEdge;
                return true;
            case Stage.OnsetEdge:
                OnsetEdge.Learn(_average.Microvolts[_qrs.BestLead], _qrs.OnsetFine, _qrs.BestSlope / 4);
                _stage = Stage.EndEdge;
                return !_qrs.IsTooSmall || Finish(QtStatus.SmallQrs);
            case Stage.EndEdge:
                EndEdge.Learn(_average.Microvolts[_qrs.BestLead], _qrs.EndFine, _qrs.BestSlope / 4);
                _stage = Stage.Level;
                return true;
            case Stage.Level:
                return BeginChoosing();
            case Stage.Project:
                return Project();
            case Stage.MarkT:
                _stage = TMarker.Step() ? Stage.MarkT : Stage.Conclude;
                return true;
            default:
                return Finish(Conclude());
        }
    }

    private bool BeginChoosing()
    {
        _average.OnsetMs = Timebase.FineToMs(_qrs.OnsetFine);
        _average.QrsMs = Timebase.FineToMs(_qrs.EndFine - _qrs.OnsetFine);
        int onset = _qrs.OnsetFine >> Timebase.FineBits, at = onset - LevelBeforeOnset;
        foreach (Trace trace in _traces)
        {
            short[] samples = trace.Samples;
            trace.SetBaseline(at, (samples[at - 1] + samples[at] + samples[at + 1]) / 3, 0);
        }

        FirstOfT = Ints.Max((_qrs.EndFine >> Timebase.FineBits) + SkipAfterJ, onset + SoonestLimb);
        _last = TWave.LastOf(_average.Length);
        _chooser.Features.SetBeat(_average.OnsetMs, _average.QrsMs, _average.RrMs);
        _chooser.Begin(_average.LeadMask, FirstOfT, _last);
        _stage = Stage.Choose;
        return _last - FirstOfT >= 2 * TWave.Reach || Finish(QtStatus.RateTooHigh);
    }

    private bool Project()
    {
        LimbVote vote = _chooser.Vote;
        if (!vote.HasWinner)
        {
            return Finish(QtStatus.FlatT);
        }

        // Zong takes the one lead with the most prominent T wave.
        int leadMask = _method == TEndMethod.CurveLength ? 1 << vote.WinnerLead : _average.LeadMask;
        LeadMix.Weigh(_traces, _noiseFalls, leadMask, vote.Winner.Steepest, LeadWeights);
        TMarker.Begin(_traces, LeadWeights, vote.Winner, FirstOfT, _last);
        _stage = Stage.MarkT;
        return true;
    }

    private QtStatus Conclude()
    {
        LimbVote vote = _chooser.Vote;
        Fall = TMarker.Fall;
        QtStatus status = TWaveCheck.Judge(_chooser, _noiseFalls[vote.WinnerLead], _qrs.BestSlope);
        if (status != QtStatus.Measured || TMarker.Status != QtStatus.Measured)
        {
            return status != QtStatus.Measured ? status : TMarker.Status;
        }

        EndShiftFine = _method == TEndMethod.Derivative ? vote.EndFine - TMarker.EndFine : 0;
        int qtMs = Timebase.FineToMs(TMarker.EndFine + EndShiftFine - _qrs.OnsetFine);
        status = TWaveCheck.JudgeQt(qtMs, _average.RrMs);
        if (status == QtStatus.Measured)
        {
            _average.SetT(qtMs, TMarker.PeakFine, _qrs.OnsetFine);
        }

        return status;
    }

    private bool Finish(QtStatus status)
    {
        Status = status;
        return false;
    }
}
