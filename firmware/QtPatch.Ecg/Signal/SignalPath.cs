namespace QtPatch.Ecg;

/// <summary>
/// The per-sample work: filters each lead, detects QRS complexes across the leads, and queues them with the breaks in
/// the signal. An index counts filtered samples; it wraps, so indices are compared by their difference.
/// </summary>
internal sealed class SignalPath
{
    // The leads' weights change slowly, and a division for each is dear.
    private const int WeighEverySamples = 8 * SampleInput.BlockLength;
    private const int WeightBits = 8;
    private const int NoisyTrust = 28;

    private readonly Lead[] _leads;
    private readonly int[] _weights;
    private readonly SampleInput _input;
    private readonly QrsDetector _detector;
    private int _index;
    private bool _stopped = true;

    public SignalPath(EcgSettings settings, SampleInput input)
    {
        _input = input;
        _leads = new Lead[settings.LeadCount];
        _weights = new int[settings.LeadCount];
        for (int lead = 0; lead < _leads.Length; lead++)
        {
            _leads[lead] = new Lead(settings.Mains);
        }

        _detector = new QrsDetector(_leads, input, Events);
        Weigh();
    }

    public EventQueue Events { get; } = new();

    public Lead[] Leads => _leads;

    /// <summary>The index of the next filtered sample.</summary>
    public int Index => _index;

    /// <summary>Why no lead can be used just now; <see cref="QtStatus.Measured"/> while one can.</summary>
    public QtStatus Outage { get; private set; }

    /// <summary>Whether the leads have so much between their beats that an odd shape is probably noise.</summary>
    public bool IsNoisy { get; private set; }

    /// <summary>A lead's share of the trust, out of 256; 0 without contact.</summary>
    public int WeightOf(int lead) => _weights[lead];

    /// <summary>A bit for each lead that has had contact from an index until now.</summary>
    public int ContactMaskSince(int index)
    {
        int mask = 0;
        for (int lead = 0; lead < _leads.Length; lead++)
        {
            mask |= _leads[lead].HasContactSince(index) ? 1 << lead : 0;
        }

        return mask;
    }

    /// <summary>Takes the input's new block.</summary>
    public void PushBlock()
    {
        int index = _index;
        if (_stopped)
        {
            _stopped = false;
            Events.Add(SignalEvent.Start, index, _input.BlockEndMs - (SampleInput.BlockLength * Timebase.PeriodMs));
        }

        Lead[] leads = _leads;
        int[] block = _input.Block;
        int score = 0;
        for (int lead = 0; lead < leads.Length; lead++)
        {
            score += leads[lead].Push(block, lead, leads.Length, index) * _weights[lead];
        }

        _index = index += SampleInput.BlockLength;
        if (Outage == QtStatus.Measured)
        {
            _detector.Push(score >> WeightBits, index);
        }

        if ((index & (WeighEverySamples - 1)) == 0)
        {
            Weigh();
        }
    }

    public void SetLeadFaults(int leadsOffMask, int overRangeMask)
    {
        int all = (1 << _leads.Length) - 1;
        int faulty = (leadsOffMask | overRangeMask) & all;
        for (int lead = 0; lead < _leads.Length; lead++)
        {
            _leads[lead].SetContact((faulty & (1 << lead)) == 0, _index);
        }

        Weigh();
        bool allOff = (leadsOffMask & all) == all;
        if (faulty == all && Outage == QtStatus.Measured)
        {
            Break(allOff ? SignalEvent.LeadsOff : SignalEvent.OverRange);
        }

        Outage = faulty != all ? QtStatus.Measured : allOff ? QtStatus.LeadsOff : QtStatus.OverRange;
    }

    /// <summary>The next block does not continue the last.</summary>
    public void Break(SignalEvent cause)
    {
        if (_stopped)
        {
            return;
        }

        _stopped = cause == SignalEvent.Stop;
        _detector.Break(_index);
        Events.Add(cause, _index, _input.TimeMs);
        foreach (Lead lead in _leads)
        {
            lead.Unsettle();
        }
    }

    private void Weigh()
    {
        int[] weights = _weights;
        int total = 1;
        for (int lead = 0; lead < weights.Length; lead++)
        {
            total += weights[lead] = _leads[lead].HasContact ? _leads[lead].Energy.Trust << WeightBits : 0;
        }

        IsNoisy = total < NoisyTrust << WeightBits;
        for (int lead = 0; lead < weights.Length; lead++)
        {
            weights[lead] = (weights[lead] << WeightBits) / total;
        }
    }
}
