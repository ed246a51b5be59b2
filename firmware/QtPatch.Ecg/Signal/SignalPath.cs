using System;

namespace QtPatch.Ecg;

/// <summary>
/// The work on each block: filters the leads, adds up their QRS scores by trust, and feeds the detector. Whatever can
/// wait for a slice of its own is left as a chore.
/// </summary>
internal sealed class SignalPath
{
    private const int WeighEverySamples = 16 * SampleInput.BlockLength;
    private const int WeightBits = 8;
    private const int NoisyTrust = 28;

    private readonly LeadFilter[] _leads;
    private readonly QrsGain[] _gains;
    private readonly int[] _weights;
    private readonly QrsDetector _detector;
    private int _index;
    private int _weighIndex;
    private bool _isStopped = true;

    public SignalPath(EcgSettings settings, long startTimeMs)
    {
        _leads = new LeadFilter[settings.LeadCount];
        _gains = new QrsGain[settings.LeadCount];
        _weights = new int[settings.LeadCount];
        for (int lead = 0; lead < _leads.Length; lead++)
        {
            _leads[lead] = new LeadFilter(settings.Mains);
            _gains[lead] = new QrsGain();
        }

        Clock = new SampleClock(settings.SamplePeriodNs, startTimeMs);
        Contact = new LeadContact(settings.LeadCount);
        _detector = new QrsDetector(this, _gains);
    }

    public SampleClock Clock { get; }

    public LeadContact Contact { get; }

    public EventQueue Events { get; } = new();

    public LeadFilter[] Leads => _leads;

    /// <summary>Each lead's share of the trust, out of 256; 0 while it cannot be used.</summary>
    public int[] Weights => _weights;

    /// <summary>The lead with the most weight.</summary>
    public int BestLead { get; private set; }

    /// <summary>The index of the next filtered sample.</summary>
    public int Index => _index;

    /// <summary>Whether the leads have so much between their beats that an odd shape is probably noise.</summary>
    public bool IsNoisy { get; private set; }

    public bool HasChore { get; private set; }

    /// <summary>Takes a block, after the one before it. A hot path.</summary>
    public void PushBlock(int[] samples)
    {
        LeadFilter[] leads = _leads;
        int index = _index, score = 0;
        for (int lead = 0; lead < leads.Length; lead++)
        {
            int bend = leads[lead].Push(samples, lead, leads.Length, index), weight = _weights[lead];
            if (weight != 0)
            {
                score += _gains[lead].Score(bend) * weight;
            }
        }

        _index = index += SampleInput.BlockLength;
        if (_detector.Push(score >> WeightBits, index) || index - _weighIndex >= 0)
        {
            HasChore = true;
        }
    }

    /// <summary>Makes the detector's decision if one is due, and else weighs the leads.</summary>
    public void DoChore()
    {
        HasChore = false;
        if (!_detector.Decide(_index))
        {
            Weigh();
        }
    }

    public void SetLeadFaults(int leadsOffMask, int overRangeMask, long timeMs)
    {
        QtStatus before = Contact.Outage;
        Contact.SetFaults(leadsOffMask, overRangeMask, _index);
        if (Contact.Outage != before)
        {
            SignalEvent kind = Contact.Outage == QtStatus.LeadsOff ? SignalEvent.LeadsOff
                : Contact.Outage == QtStatus.OverRange ? SignalEvent.OverRange
                : SignalEvent.Contact;
            _detector.Break(_index);
            Events.Add(kind, _index, timeMs);
        }

        for (int lead = 0; lead < _weights.Length; lead++)
        {
            _weights[lead] = (Contact.Mask & (1 << lead)) == 0 ? 0 : _weights[lead];
        }

        _weighIndex = _index;
    }

    /// <summary>The next block will not continue the last.</summary>
    public void Break(SignalEvent cause, long timeMs)
    {
        if (!_isStopped)
        {
            _isStopped = cause == SignalEvent.Stop;
            _detector.Break(_index);
            Events.Add(cause, _index, timeMs);
        }
    }

    /// <summary>Samples come again, or for the first time. The step to them must not be scored.</summary>
    public void Resume()
    {
        if (_isStopped)
        {
            _isStopped = false;
            Events.Add(SignalEvent.Start, _index, Clock.TakenNs(_index) / 1_000_000);
        }

        Array.Clear(_weights, 0, _weights.Length);
        _weighIndex = _index + (3 * SampleInput.BlockLength);
    }

    private void Weigh()
    {
        int[] weights = _weights;
        int settled = Contact.MaskSince(_index), total = 1, best = 0;
        for (int lead = 0; lead < weights.Length; lead++)
        {
            total += weights[lead] = (settled & (1 << lead)) == 0 ? 0 : _gains[lead].Trust;
            best = weights[lead] > weights[best] ? lead : best;
        }

        for (int lead = 0; lead < weights.Length; lead++)
        {
            weights[lead] = (weights[lead] << WeightBits) / total;
        }

        BestLead = best;
        IsNoisy = total < NoisyTrust;
        _weighIndex = _index + (settled == Contact.Mask ? WeighEverySamples : LeadContact.SettlingSamples);
        Clock.Set(_index, Clock.TakenNs(_index));
    }
}
