using System;

namespace QtPatch.Ecg;

/// <summary>
/// Decides on an averaged beat which slope ends the T wave. Each lead is cut into limbs, each limb is described and
/// judged, and the leads vote: first on this window alone, and then with what the last windows showed.
/// </summary>
internal sealed class WaveChooser
{
    private readonly TWave _wave;
    private readonly PWave _p;
    private readonly LeadScale _scale;
    private readonly LimbFinder _finder;
    private readonly LimbFeatures _features;
    private readonly RestCheck _rest;
    private readonly ILimbRanker _ranker;
    private readonly IPacer _pacer;
    private readonly Action? _betweenLeads;
    private int _clearestPMicrovolts;

    public WaveChooser(int leadCount, ILimbRanker ranker, IPacer pacer, Action? betweenLeads)
    {
        _wave = new TWave(pacer);
        _p = new PWave(pacer);
        _scale = new LeadScale(pacer);
        _finder = new LimbFinder(_wave, pacer);
        _features = new LimbFeatures(_wave, _finder, _scale, _p, pacer);
        _rest = new RestCheck(_wave, _finder, _scale);
        _ranker = ranker;
        _pacer = pacer;
        _betweenLeads = betweenLeads;
        OwnVote = new LimbVote(leadCount, pacer);
        Vote = new LimbVote(leadCount, pacer);
    }

    /// <summary>By this window's evidence alone.</summary>
    public LimbVote OwnVote { get; }

    public LimbVote Vote { get; }

    public WaveMemory Memory { get; } = new();

    /// <summary>The largest of the leads' <see cref="LeadScale.RangeMicrovolts"/>.</summary>
    public int RangeMicrovolts { get; private set; }

    /// <summary>In the lead with the largest clear P wave; absent if none has one.</summary>
    public int POnsetFine { get; private set; }

    /// <summary>Looks between two samples of a beat whose QRS has been marked.</summary>
    public void Choose(AveragedBeat average, Trace[] traces, int[] noiseFalls, int first, int last)
    {
        RangeMicrovolts = _clearestPMicrovolts = 0;
        POnsetFine = Measure.Absent;
        OwnVote.Begin();
        Vote.Begin();
        for (int lead = 0; lead < traces.Length; lead++)
        {
            if ((average.LeadMask & (1 << lead)) != 0)
            {
                _betweenLeads?.Invoke();
                FindP(average, traces[lead], noiseFalls[lead]);
                _wave.Load(traces[lead], 1, first, last);
                _scale.Measure(_wave, average);
                _finder.Find(_scale.SteepestSlope);
                _features.SetLead(average, traces[lead]);
                VoteOnLimbs(average, lead, noiseFalls[lead]);
            }
        }

        OwnVote.Count();
        Vote.Count();
    }

    private void FindP(AveragedBeat average, Trace trace, int noiseFall)
    {
        _p.Find(trace, average.OnsetMs / Timebase.PeriodMs, average.RrMs);
        if (_p.IsClear && _p.Microvolts > Ints.Max(_clearestPMicrovolts, noiseFall))
        {
            _clearestPMicrovolts = _p.Microvolts;
            POnsetFine = _p.OnsetFine;
        }
    }

    private void VoteOnLimbs(AveragedBeat average, int lead, int noiseFall)
    {
        Limb[] limbs = _finder.Limbs;
        int count = _finder.Count;
        if (count == 0)
        {
            return;
        }

        RangeMicrovolts = Ints.Max(RangeMicrovolts, _scale.RangeMicrovolts);
        for (int i = count - 1; i >= 0; i--)
        {
            _ranker.Judge(limbs[i], _features.Describe(i));
            _pacer.Pace();
            limbs[i].IsUnrested = _rest.IsUnrested(i);
        }

        OwnVote.AddLead(lead, limbs, count, noiseFall);
        for (int i = 0; i < count; i++)
        {
            _pacer.Pace();
            limbs[i].Score += Memory.FavourFor(Timebase.FineToMs(limbs[i].TEndFine) - average.OnsetMs, average.TimeMs);
        }

        Vote.AddLead(lead, limbs, count, noiseFall);
    }
}
