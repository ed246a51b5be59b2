namespace QtPatch.Ecg;

/// <summary>
/// Adds up a window's like beats and turns them into an <see cref="AveragedBeat"/>. A beat ends on its baseline just
/// before the next QRS and adds nothing after that, so an uneven rhythm leaves no QRS in the average's tail.
/// </summary>
internal sealed class BeatSum
{
    public const int FewestBeats = 3;

    private const int SamplesPerStep = 28;

    private int _rrSumMs;
    private int _lengthSum;
    private int _lead;
    private int _next;

    public BeatSum(int leadCount)
    {
        Leads = new LeadSum[leadCount];
        for (int lead = 0; lead < leadCount; lead++)
        {
            Leads[lead] = new LeadSum();
        }
    }

    public LeadSum[] Leads { get; }

    /// <summary>The beats that were added in any lead.</summary>
    public int Count { get; private set; }

    public int LeastNoiseMicrovolts
    {
        get
        {
            int least = Measure.Absent;
            foreach (LeadSum lead in Leads)
            {
                int noise = lead.NoiseMicrovolts;
                least = noise != Measure.Absent && (least == Measure.Absent || noise < least) ? noise : least;
            }

            return least;
        }
    }

    /// <summary>Of the leads given, those with enough beats, and at least half as many as the best has.</summary>
    public int UsableLeads(int leadMask)
    {
        int most = 0, usable = 0;
        for (int lead = 0; lead < Leads.Length; lead++)
        {
            most = Ints.Max(most, (leadMask & (1 << lead)) == 0 ? 0 : Leads[lead].Count);
        }

        for (int lead = 0; lead < Leads.Length; lead++)
        {
            usable |= Leads[lead].Count >= Ints.Max(FewestBeats, most / 2) ? 1 << lead : 0;
        }

        return usable & leadMask;
    }

    public void BeginAdding(BeatCut cut, int nextRrMs)
    {
        Count++;
        _rrSumMs += nextRrMs;
        _lengthSum += cut.Length;
        _lead = _next = 0;
    }

    /// <summary>Returns whether more steps are needed.</summary>
    public bool StepAdding(BeatCut cut, int leadMask)
    {
        int from = NextRun(leadMask, cut.Length);
        if (from >= 0)
        {
            Leads[_lead].Add(cut.Traces[_lead], from, _next);
        }

        return from >= 0;
    }

    public void BeginAveraging(AveragedBeat average, int leadMask)
    {
        average.LeadMask = leadMask;
        average.Length = _lengthSum / Count;
        average.RrMs = _rrSumMs / Count;
        _lead = _next = 0;
    }

    /// <summary>Returns whether more steps are needed.</summary>
    public bool StepAveraging(AveragedBeat average)
    {
        int from = NextRun(average.LeadMask, average.Length);
        if (from >= 0)
        {
            Leads[_lead].Divide(average.Microvolts[_lead], from, _next);
        }

        return from >= 0;
    }

    public void Clear()
    {
        foreach (LeadSum lead in Leads)
        {
            lead.Clear();
        }

        Count = _rrSumMs = _lengthSum = 0;
    }

    /// <summary>Moves on to the next run of samples and returns its start, or -1 after the last lead.</summary>
    private int NextRun(int leadMask, int length)
    {
        while (_next >= length || (leadMask & (1 << _lead)) == 0)
        {
            _next = 0;
            if (++_lead >= Leads.Length)
            {
                return -1;
            }
        }

        int from = _next;
        _next = from + SamplesPerStep < length ? from + SamplesPerStep : length;
        return from;
    }
}
