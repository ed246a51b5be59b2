using System;

namespace QtPatch.Ecg;

/// <summary>
/// Marks an averaged beat: finds the QRS onset and the J point, chooses the limb that ends the T wave, places its peak
/// and end, and checks that the result can be believed. Where the end is hidden or in doubt, it gives only a range.
/// </summary>
internal sealed class Delineator
{
    /// <summary>From the level stretch that counts as zero to the QRS onset, in samples.</summary>
    public const int LevelBeforeOnset = 15 / Timebase.PeriodMs;

    private const int SkipAfterJ = 30 / Timebase.PeriodMs;
    private const int SoonestLimb = 130 / Timebase.PeriodMs;

    // A QRS that fills more of the cycle leaves no room for a T wave, or is a run of beats too quick to tell apart.
    private const int MostQrsPercent = 50;

    private readonly TEndMethod _method;
    private readonly Trace[] _traces;
    private readonly int[] _noiseFalls;
    private readonly QrsBounds _qrs;
    private readonly PWave _p;
    private readonly ModelReader _model;
    private readonly RangeReader _range;
    private readonly LeadCrossings _crossings;
    private readonly TWaveMarker _tMarker;
    private readonly IPacer _pacer;

    /// <summary>For a tool, which has no samples to read meanwhile.</summary>
    public Delineator(int leadCount, TEndMethod method)
        : this(leadCount, method, ModelWeights.Fitted, new NoPacer(), null)
    {
    }

    public Delineator(int leadCount, TEndMethod method, short[] modelWeights, IPacer pacer, Action? betweenLeads)
    {
        _method = method;
        _traces = new Trace[leadCount];
        _noiseFalls = new int[leadCount];
        _qrs = new QrsBounds(pacer);
        _p = new PWave(pacer);
        _model = new ModelReader(leadCount, modelWeights, pacer, betweenLeads);
        _range = new RangeReader(_model, pacer);
        _crossings = new LeadCrossings(_model, pacer);
        _tMarker = new TWaveMarker(method, pacer);
        _pacer = pacer;
        for (int lead = 0; lead < leadCount; lead++)
        {
            _traces[lead] = new Trace(new short[0]);
        }
    }

    /// <summary>Of the last beat.</summary>
    public AverageMarks Marks { get; } = new();

    /// <summary>The parabola is fitted to the top of a wave, so it can end one that runs under a P wave.</summary>
    private bool NeedsToSeeEnd => _method != TEndMethod.Parabola;

    /// <summary>Gives the noise of a lead's single beats, and how many were averaged. It starts as none.</summary>
    public void SetNoise(int lead, int microvolts, int beatCount) =>
        _noiseFalls[lead] = microvolts == Measure.Absent
            ? 0
            : microvolts * (4 * TWave.FallGain / NoiseGauge.StepSamples) / Ints.Sqrt(16 * beatCount);

    /// <summary>Nothing is known now, and the next beat does not follow on from the last.</summary>
    public void Forget()
    {
        _model.Forget();
        Marks.Range.Clear();
    }

    /// <summary>Takes a beat with its samples, length, leads and RR, and sets its marks.</summary>
    /// <param name="isOnlyWindow">Whether it stands for a whole, short recording. If so, more noise is allowed.</param>
    public QtStatus Delineate(AveragedBeat average, bool isOnlyWindow)
    {
        average.ClearMarks();
        average.OnsetMs = Measure.Absent;
        Marks.Range.Clear();
        Marks.PrMs = Measure.Absent;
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
        if (TWave.LastOf(average.Length) - Marks.FirstOfT < 2 * TWave.Reach
            || average.QrsMs * 100 > average.RrMs * MostQrsPercent)
        {
            return QtStatus.RateTooHigh;
        }

        _model.Read(average, _traces, _noiseFalls);
        if (_model.ExpectedEndFine == Measure.Absent)
        {
            return QtStatus.FlatT;
        }

        int lead = _model.ClearestLead, rangeMicrovolts = _model.ReadingOf(lead).RangeMicrovolts;
        if (TWaveCheck.IsSwamped(rangeMicrovolts, _noiseFalls[lead], Marks.QrsSlope, isOnlyWindow))
        {
            return QtStatus.Noisy;
        }

        if (!TWaveCheck.IsInRange(Timebase.FineToMs(_model.ExpectedEndFine - Marks.OnsetFine)))
        {
            return QtStatus.OutOfRange;
        }

        _range.Read(average, Marks, _traces[lead]);
        QtStatus status = NeedsToSeeEnd && _range.IsHidden ? WhatHidesEnd(average) : MarkEnd(average, isOnlyWindow);
        if (status != QtStatus.Measured && !isOnlyWindow && TWaveCheck.MayBeMotion(_noiseFalls[lead], Marks.QrsSlope))
        {
            Marks.Range.Clear();
            return QtStatus.Noisy;
        }

        return status;
    }

    /// <summary>There is a QT if the odds lie close together, and a slope crosses its threshold there.</summary>
    private QtStatus MarkEnd(AveragedBeat average, bool isOnlyWindow)
    {
        AverageMarks marks = Marks;
        int last = TWave.LastOf(average.Length), spreadMs = _range.SpreadMs;
        int endFine = _crossings.EndFine(_range.ExpectedEndFine, _traces, _noiseFalls, marks, last);
        if (endFine == Measure.Absent || (NeedsToSeeEnd && !_range.IsNarrow))
        {
            return QtStatus.TEndInDoubt;
        }

        _pacer.Pace();
        int lead = marks.LimbLead;
        if (NeedsToSeeEnd && TWaveCheck.MayBeNotch(average, marks.Limb, _traces[lead], _model.ReadingOf(lead)))
        {
            marks.Range.HighMs = Measure.Absent;
            return WhatHidesEnd(average);
        }

        _pacer.Pace();
        marks.MarginPercent =
            TWaveCheck.MarginPercent(marks.Limb.Slope, spreadMs, _noiseFalls[lead], marks.QrsSlope, isOnlyWindow);
        return marks.MarginPercent < 100 ? QtStatus.TEndInDoubt : PlaceEnd(average, endFine, last);
    }

    /// <summary>Has the chosen method end the limb, as it will on each beat.</summary>
    private QtStatus PlaceEnd(AveragedBeat average, int endFine, int last)
    {
        AverageMarks marks = Marks;
        marks.Range.Include(Timebase.FineToMs(endFine - marks.OnsetFine));
        QtStatus status = _tMarker.Mark(_traces[marks.LimbLead], marks.Limb, marks.FirstOfT, last);
        if (status != QtStatus.Measured)
        {
            return status == QtStatus.TFusedWithP ? WhatHidesEnd(average) : status;
        }

        _pacer.Pace();
        marks.EndShiftFine = _method == TEndMethod.Derivative ? endFine - _tMarker.EndFine : 0;
        int qtMs = Timebase.FineToMs(_tMarker.EndFine + marks.EndShiftFine - marks.OnsetFine);
        if (!TWaveCheck.IsInRange(qtMs))
        {
            return QtStatus.OutOfRange;
        }

        if (qtMs > (NeedsToSeeEnd ? TWaveCheck.LongestVisibleMs(average) : average.RrMs))
        {
            return WhatHidesEnd(average);
        }

        average.SetT(qtMs, _tMarker.PeakFine, marks.OnsetFine);
        marks.PrMs = _p.PrMs(average, _traces, _noiseFalls, marks.OnsetFine);
        return QtStatus.Measured;
    }

    private static QtStatus WhatHidesEnd(AveragedBeat average) =>
        average.IsCutShort ? QtStatus.BeforePremature : QtStatus.TFusedWithP;
}
