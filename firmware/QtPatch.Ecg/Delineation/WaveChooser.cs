using System;

namespace QtPatch.Ecg;

/// <summary>
/// Decides on an averaged beat which slope ends the T wave. Each lead is cut into limbs, each limb is described and
/// scored, and the leads vote.
/// </summary>
internal sealed class WaveChooser
{
    private readonly TWave _wave;
    private readonly LeadScale _scale;
    private readonly LimbFinder _finder;
    private readonly LimbFeatures _features;
    private readonly ILimbRanker _ranker;
    private readonly LimbVote _vote;
    private readonly Action? _betweenLeads;

    public WaveChooser(int leadCount, ILimbRanker ranker, IPacer pacer, Action? betweenLeads)
    {
        _wave = new TWave(pacer);
        _scale = new LeadScale(pacer);
        _finder = new LimbFinder(_wave, pacer);
        _features = new LimbFeatures(_wave, _finder, _scale, pacer);
        _ranker = ranker;
        _vote = new LimbVote(leadCount, pacer);
        _betweenLeads = betweenLeads;
    }

    /// <summary>The largest of the leads' <see cref="LeadScale.RangeMicrovolts"/>.</summary>
    public int RangeMicrovolts { get; private set; }

    /// <summary>Looks between two samples of a beat whose QRS has been marked.</summary>
    public LimbVote Choose(AveragedBeat average, Trace[] traces, int[] noiseFalls, int first, int last)
    {
        RangeMicrovolts = 0;
        _features.SetBeat(average);
        _vote.Begin();
        for (int lead = 0; lead < traces.Length; lead++)
        {
            if ((average.LeadMask & (1 << lead)) != 0)
            {
                _betweenLeads?.Invoke();
                _wave.Load(traces[lead], 1, first, last);
                _scale.Measure(_wave, average);
                _finder.Find(_scale.SteepestSlope);
                Vote(lead, noiseFalls[lead]);
            }
        }

        _vote.Count();
        return _vote;
    }

    private void Vote(int lead, int noiseFall)
    {
        if (_finder.Count == 0)
        {
            return;
        }

        for (int i = 0; i < _finder.Count; i++)
        {
            Limb limb = _finder.Limbs[i];
            limb.Score = _ranker.Score(limb, _features.Describe(i));
        }

        RangeMicrovolts = Ints.Max(RangeMicrovolts, _scale.RangeMicrovolts);
        _vote.AddLead(lead, _finder.Limbs, _finder.Count, noiseFall);
    }
}
