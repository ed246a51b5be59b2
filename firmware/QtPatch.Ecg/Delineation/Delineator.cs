using System;

namespace QtPatch.Ecg;

/// <summary>
/// Marks an averaged beat: finds the QRS onset and the J point, chooses the limb that ends the T wave, places its peak
/// and end, and checks that the result can be believed.
/// </summary>
internal sealed class Delineator
{
    private const int LevelBeforeOnset = 15 / Timebase.PeriodMs;
    private const int SkipAfterJ = 30 / Timebase.PeriodMs;
    private const int SoonestLimb = 130 / Timebase.PeriodMs;

    private readonly TEndMethod _method;
    private readonly Trace[] _traces;
    private readonly int[] _noiseFalls;
    private readonly QrsBounds _qrs;
    private readonly WaveChooser _chooser;
    private readonly TWaveMarker _tMarker;
    private readonly IPacer _pacer;

    /// <summary>For a tool, which has no samples to read meanwhile.</summary>
    public Delineator(int leadCount, TEndMethod method)
        : this(leadCount, method, new LimbRanker(RankerWeights.Fitted, new NoPacer()), new NoPacer(), null)
    {
    }

    public Delineator(int leadCount, TEndMethod method, ILimbRanker ranker, IPacer pacer, Action? betweenLeads)
    {
        _method = method;
        _traces = new Trace[leadCount];
        _noiseFalls = new int[leadCount];
        _qrs = new QrsBounds(pacer);
        _chooser = new WaveChooser(leadCount, ranker, pacer, betweenLeads);
        _tMarker = new TWaveMarker(method, pacer);
        _pacer = pacer;
        for (int lead = 0; lead < leadCount; lead++)
        {
            _traces[lead] = new Trace(new short[0]);
        }
    }

    /// <summary>Of the last beat.</summary>
    public AverageMarks Marks { get; } = new();

    /// <summary>Gives the noise of a lead's single beats, and how many were averaged. It starts as none.</summary>
    public void SetNoise(int lead, int microvolts, int beatCount) =>
        _noiseFalls[lead] = microvolts == Measure.Absent
            ? 0
            : microvolts * (4 * TWave.FallGain / NoiseGauge.StepSamples) / Ints.Sqrt(16 * beatCount);

    /// <summary>Takes a beat with its samples, length, leads and RR, and sets its marks.</summary>
    /// <param name="isOnlyWindow">Whether it stands for a whole, short recording. If so, more noise is allowed.</param>
    public QtStatus Delineate(AveragedBeat average, bool isOnlyWindow)
    {
        average.ClearMarks();
        average.OnsetMs = Measure.Absent;
        Marks.Status = MarkQrs(average) ? MarkT(average, isOnlyWindow) : QtStatus.SmallQrs;
        _pacer.Pace();
        return Marks.Status;
    }

    private bool MarkQrs(AveragedBeat average)
    {
        AverageMarks marks = Marks;
        if (!_qrs.Find(average, _noiseFalls, marks))
        {
            return false;
        }

        _pacer.Pace();
        int onset = marks.OnsetFine >> Timebase.FineBits;
        marks.LevelAt = onset - LevelBeforeOnset;
        marks.FirstOfT = Ints.Max((marks.JFine >> Timebase.FineBits) + SkipAfterJ, onset + SoonestLimb);
        average.OnsetMs = Timebase.FineToMs(marks.OnsetFine);
        average.QrsMs = Timebase.FineToMs(marks.JFine - marks.OnsetFine);
        for (int lead = 0; lead < _traces.Length; lead++)
        {
            _traces[lead].Samples = average.Microvolts[lead];
            _traces[lead].Set(0, marks.LevelAt, marks.LevelAt);
        }

        return true;
    }

    private QtStatus MarkT(AveragedBeat average, bool isOnlyWindow)
    {
        AverageMarks marks = Marks;
        int last = TWave.LastOf(average.Length);
        if (last - marks.FirstOfT < 2 * TWave.Reach)
        {
            return QtStatus.RateTooHigh;
        }

        LimbVote vote = _chooser.Choose(average, _traces, _noiseFalls, marks.FirstOfT, last);
        if (!vote.HasWinner)
        {
            return QtStatus.FlatT;
        }

        _pacer.Pace();
        marks.Limb.CopyFrom(vote.Winner);
        marks.LimbLead = vote.WinnerLead;
        marks.MarginPercent =
            TWaveCheck.MarginPercent(vote, _noiseFalls[vote.WinnerLead], marks.QrsSlope, isOnlyWindow);
        QtStatus status = TWaveCheck.JudgeWave(_chooser.RangeMicrovolts, vote.SpreadMs, marks.MarginPercent);
        if (status == QtStatus.Measured)
        {
            status = _tMarker.Mark(_traces[vote.WinnerLead], vote.Winner, marks.FirstOfT, last);
        }

        return status == QtStatus.Measured ? PlaceEnd(average, vote) : status;
    }

    private QtStatus PlaceEnd(AveragedBeat average, LimbVote vote)
    {
        _pacer.Pace();
        AverageMarks marks = Marks;
        marks.EndShiftFine = _method == TEndMethod.Derivative ? vote.EndFine - _tMarker.EndFine : 0;
        int qtMs = Timebase.FineToMs(_tMarker.EndFine + marks.EndShiftFine - marks.OnsetFine);
        if (!TWaveCheck.IsInRange(qtMs))
        {
            return QtStatus.OutOfRange;
        }

        // The parabola is fitted to the top of the wave so that it can end one whose tail lies under a P wave.
        int endMicrovolts = Ints.Abs(_traces[vote.WinnerLead].HeightAt(vote.EndFine >> Timebase.FineBits));
        bool isFused = _method == TEndMethod.Parabola
            ? qtMs > average.RrMs
            : TWaveCheck.IsFusedWithP(qtMs, average.RrMs, endMicrovolts, _chooser.RangeMicrovolts);
        if (isFused)
        {
            return QtStatus.TFusedWithP;
        }

        average.SetT(qtMs, _tMarker.PeakFine, marks.OnsetFine);
        return QtStatus.Measured;
    }
}
