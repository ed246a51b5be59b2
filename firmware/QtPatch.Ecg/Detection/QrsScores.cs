using System;

namespace QtPatch.Ecg;

/// <summary>Adds the leads' QRS scores into one, each by its trust, so that a noisy lead fades out by itself.</summary>
internal sealed class QrsScores
{
    public const int WeightBits = 8;

    private const int NoisyTrust = 28;
    private const int CleanTrust = 70;

    // The second difference reaches this far back, so after a gap it would score the step.
    private const int QuadsAcrossGap = 2 * LeadFilter.BendLag / LeadFilter.Quad;

    private readonly LeadContact _contact;
    private readonly int[] _weights;
    private readonly QrsGain[] _gains;
    private int _settledMask;

    public QrsScores(int leadCount, LeadContact contact)
    {
        _contact = contact;
        _weights = new int[leadCount];
        _gains = new QrsGain[leadCount];
        for (int lead = 0; lead < leadCount; lead++)
        {
            _gains[lead] = new QrsGain();
        }
    }

    /// <summary>Each lead's share of the trust, out of 256; 0 while it cannot be used.</summary>
    public int[] Weights => _weights;

    /// <summary>The lead with the most weight.</summary>
    public int BestLead { get; private set; }

    /// <summary>Whether even the best lead has so much between its beats that an odd shape is probably noise.</summary>
    public bool IsNoisy { get; private set; }

    /// <summary>Whether even the best lead has enough between its beats to pass for one now and then.</summary>
    public bool HasNoise { get; private set; }

    /// <summary>Gives the score of each quad of the last block, times 256.</summary>
    public void Score(LeadFilter[] leads, int quads, bool isAfterGap, int[] totals)
    {
        Array.Clear(totals, 0, quads);
        for (int lead = 0; lead < leads.Length; lead++)
        {
            if ((_settledMask & (1 << lead)) != 0)
            {
                _gains[lead].Score(leads[lead].Bends, isAfterGap ? QuadsAcrossGap : 0, quads, _weights[lead], totals);
            }
        }
    }

    /// <summary>Lets each lead that is in use learn the size of its QRS, if the peak was one.</summary>
    public void OnPeakJudged(bool isQrs)
    {
        for (int lead = 0; lead < _gains.Length; lead++)
        {
            if (isQrs && (_settledMask & (1 << lead)) != 0)
            {
                _gains[lead].LearnBeat();
            }

            _gains[lead].ForgetPeak();
        }
    }

    public void LearnFromScratch()
    {
        foreach (QrsGain gain in _gains)
        {
            gain.LearnFromScratch();
            gain.ForgetPeak();
        }
    }

    public void Fade()
    {
        foreach (QrsGain gain in _gains)
        {
            gain.Fade();
        }
    }

    public void DropLeadsWithoutContact()
    {
        _settledMask &= _contact.Mask;
        for (int lead = 0; lead < _weights.Length; lead++)
        {
            _weights[lead] = (_contact.Mask & (1 << lead)) == 0 ? 0 : _weights[lead];
        }
    }

    /// <summary>Returns whether every lead that has contact has settled.</summary>
    public bool Weigh(int index)
    {
        int[] weights = _weights;
        int settled = _settledMask = _contact.MaskSince(index);
        int live = settled;
        for (int lead = 0; lead < weights.Length; lead++)
        {
            if (_gains[lead].IsDead)
            {
                live &= ~(1 << lead);
            }
        }

        // A lead that was the best may have only a small QRS.
        int ifAllDead = (settled & (1 << BestLead)) != 0 ? 1 << BestLead : settled;
        int used = live != 0 ? live : ifAllDead, total = 1, best = 0;
        for (int lead = 0; lead < weights.Length; lead++)
        {
            weights[lead] = (used & (1 << lead)) == 0 ? 0 : _gains[lead].Trust;
            total += weights[lead];
            best = weights[lead] > weights[best] ? lead : best;
        }

        IsNoisy = weights[best] < NoisyTrust;
        HasNoise = weights[best] < CleanTrust;
        for (int lead = 0; lead < weights.Length; lead++)
        {
            weights[lead] = (weights[lead] << WeightBits) / total;
        }

        BestLead = best;
        return settled == _contact.Mask;
    }
}
