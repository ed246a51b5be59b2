using System;

namespace QtPatch.Ecg;

/// <summary>
/// Marks an averaged beat: finds the QRS onset and the J point, chooses the limb that ends the T wave, places its peak
/// and end, and checks that the result can be believed. Where the end is hidden or in doubt, it gives a lower bound.
/// </summary>
internal sealed class Delineator
{
    private const int LevelBeforeOnset = 15 / Timebase.PeriodMs;
    private const int SkipAfterJ = 30 / Timebase.PeriodMs;
    private const int SoonestLimb = 130 / Timebase.PeriodMs;
    private const int ShortestPrMs = 80;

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

    /// <summary>The last windows' evidence, which each beat is judged with.</summary>
    public WaveMemory Memory => _chooser.Memory;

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
        Marks.QtAtLeastMs = Marks.OwnQtMs = Marks.PrMs = Measure.Absent;
        QtStatus status = MarkQrs(average);
        Marks.Status = status == QtStatus.Measured ? MarkT(average, isOnlyWindow) : status;
        _pacer.Pace();
        return Marks.Status;
    }

    private QtStatus MarkQrs(AveragedBeat average)
    {
        AverageMarks marks = Marks;
        if (!_qrs.Find(average, _noiseFalls, marks))
        {
            return QtStatus.SmallQrs;
        }

        _pacer.Pace();
        if (!EcgCheck.IsQrs(average, marks, _pacer))
        {
            return average.IsRagged ? QtStatus.TooFewBeats : QtStatus.NoEcg;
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

        return QtStatus.Measured;
    }

    private QtStatus MarkT(AveragedBeat average, bool isOnlyWindow)
    {
        AverageMarks marks = Marks;
        int last = TWave.LastOf(average.Length);
        if (last - marks.FirstOfT < 2 * TWave.Reach)
        {
            return QtStatus.RateTooHigh;
        }

        _chooser.Choose(average, _traces, _noiseFalls, marks.FirstOfT, last);
        LimbVote vote = _chooser.Vote;
        if (!vote.HasWinner || TWaveCheck.IsFlat(_chooser.RangeMicrovolts, vote.SpreadMs))
        {
            return QtStatus.FlatT;
        }

        marks.Limb.CopyFrom(vote.Winner);
        marks.LimbLead = vote.WinnerLead;
        QtStatus status = JudgeVote(average, vote, isOnlyWindow);
        if (status != QtStatus.Measured)
        {
            return status;
        }

        status = _tMarker.Mark(_traces[vote.WinnerLead], vote.Winner, marks.FirstOfT, last);
        if (status == QtStatus.TFusedWithP)
        {
            return GiveHiddenBound(average, Timebase.FineToMs(vote.EndFine));
        }

        return status == QtStatus.Measured ? PlaceEnd(average, vote) : status;
    }

    /// <summary>Whether the vote shows the end, gives only a bound, or is lost in the noise.</summary>
    private QtStatus JudgeVote(AveragedBeat average, LimbVote vote, bool isOnlyWindow)
    {
        _pacer.Pace();
        AverageMarks marks = Marks;
        int noiseFall = _noiseFalls[vote.WinnerLead];
        bool standsClear = TWaveCheck.StandsClear(vote, noiseFall);
        marks.MarginPercent = TWaveCheck.MarginPercent(vote, noiseFall, marks.QrsSlope, isOnlyWindow);
        if (TWaveCheck.IsSwamped(noiseFall, marks.QrsSlope))
        {
            return QtStatus.Noisy;
        }

        // The parabola is fitted to the top of the wave so that it can end one whose tail lies under a P wave.
        bool needsToSeeEnd = _method != TEndMethod.Parabola;
        bool isHidden = needsToSeeEnd && TWaveCheck.IsHidden(vote);
        if (isHidden || MayBeCutOff(average, vote))
        {
            int seenMs = isHidden ? TWaveCheck.LastVisibleMs(average) : TWaveCheck.EarlyReadingMs(vote);
            return standsClear || marks.MarginPercent >= 100 ? GiveHiddenBound(average, seenMs) : QtStatus.Noisy;
        }

        if (marks.MarginPercent >= TWaveCheck.MarginIfAgreedPercent)
        {
            marks.OwnQtMs = Timebase.FineToMs(_chooser.OwnVote.EndFine - marks.OnsetFine);
        }

        _pacer.Pace();
        int agreement = Memory.AgreementPercent(Timebase.FineToMs(vote.EndFine - marks.OnsetFine), average.TimeMs);
        bool hasMargin = marks.MarginPercent >= TWaveCheck.NeededMarginPercent(agreement);
        bool isInDoubt = needsToSeeEnd && (TWaveCheck.IsInDoubt(vote) || TWaveCheck.MayBeFarLonger(vote, average));
        if (hasMargin && !isInDoubt)
        {
            return QtStatus.Measured;
        }

        if (!hasMargin && !standsClear)
        {
            return QtStatus.Noisy;
        }

        GiveBound(average, TWaveCheck.EarlyReadingMs(vote));
        return QtStatus.TEndInDoubt;
    }

    private bool MayBeCutOff(AveragedBeat average, LimbVote vote) =>
        average.IsCutShort && CutOffWave.MayGoOn(
            _traces[vote.WinnerLead], vote.EndFine >> Timebase.FineBits, average.Length - 1, _chooser.RangeMicrovolts);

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

        int endMicrovolts = Ints.Abs(_traces[vote.WinnerLead].HeightAt(vote.EndFine >> Timebase.FineBits));
        bool isFused = _method == TEndMethod.Parabola
            ? qtMs > average.RrMs
            : TWaveCheck.IsFusedWithP(qtMs, average.RrMs, endMicrovolts, _chooser.RangeMicrovolts);
        if (isFused)
        {
            return GiveHiddenBound(average, average.OnsetMs + qtMs);
        }

        average.SetT(qtMs, _tMarker.PeakFine, marks.OnsetFine);
        if (_chooser.POnsetFine != Measure.Absent)
        {
            int prMs = Timebase.FineToMs(marks.OnsetFine - _chooser.POnsetFine);
            marks.PrMs = prMs >= ShortestPrMs && qtMs + prMs < average.RrMs ? prMs : Measure.Absent;
        }

        return QtStatus.Measured;
    }

    /// <summary>Returns what hides the end.</summary>
    private QtStatus GiveHiddenBound(AveragedBeat average, int endMs)
    {
        GiveBound(average, endMs);
        return average.IsCutShort ? QtStatus.BeforePremature : QtStatus.TFusedWithP;
    }

    private void GiveBound(AveragedBeat average, int endMs)
    {
        endMs = Ints.Min(endMs, TWaveCheck.LastVisibleMs(average));
        if (average.IsCutShort)
        {
            Trace trace = _traces[Marks.LimbLead];
            int soonestMs = CutOffWave.SoonestEndMs(trace, average, Marks.FirstOfT, _chooser.RangeMicrovolts, _pacer);
            endMs = Ints.Max(endMs, soonestMs);
        }

        int qtMs = endMs - average.OnsetMs;
        Marks.QtAtLeastMs = qtMs >= TWaveCheck.ShortestQtMs ? qtMs : Measure.Absent;
    }
}
