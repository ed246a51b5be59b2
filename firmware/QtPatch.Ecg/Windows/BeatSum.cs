namespace QtPatch.Ecg;

/// <summary>
/// Adds up a window's like beats and turns them into an <see cref="AveragedBeat"/>. A beat ends on its baseline just
/// before the next QRS and adds nothing after that, so an uneven rhythm leaves no QRS in the average's tail.
/// </summary>
internal sealed class BeatSum
{
    public const int FewestBeats = 3;

    private readonly bool _areCutShort;
    private int _rrSumMs;
    private int _lengthSum;
    private int _shortestLength;

    /// <param name="areCutShort">Such beats may end off their baseline, so the average ends with the shortest.</param>
    public BeatSum(int leadCount, bool areCutShort, IPacer pacer)
    {
        _areCutShort = areCutShort;
        Leads = new LeadSum[leadCount];
        for (int lead = 0; lead < leadCount; lead++)
        {
            Leads[lead] = new LeadSum(pacer);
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
                if (noise != Measure.Absent && (least == Measure.Absent || noise < least))
                {
                    least = noise;
                }
            }

            return least;
        }
    }

    /// <summary>A bit for each lead that has enough beats, and at least half of those that were added.</summary>
    public int UsableLeads
    {
        get
        {
            int needed = Ints.Max(FewestBeats, Count / 2);
            int usable = 0;
            for (int lead = 0; lead < Leads.Length; lead++)
            {
                usable |= Leads[lead].Count >= needed ? 1 << lead : 0;
            }

            return usable;
        }
    }

    public void Add(BeatCut cut, int leadMask, NoiseGauge[] gauges, int nextRrMs)
    {
        _shortestLength = Count == 0 ? cut.Length : Ints.Min(cut.Length, _shortestLength);
        Count++;
        _rrSumMs += nextRrMs;
        _lengthSum += cut.Length;
        for (int lead = 0; lead < gauges.Length; lead++)
        {
            if ((leadMask & (1 << lead)) != 0)
            {
                Leads[lead].Add(cut, lead, gauges[lead].Microvolts);
            }
        }
    }

    /// <summary>False if lost samples leave a hole in it.</summary>
    public bool WriteAverage(AveragedBeat average, int leadMask, long timeMs)
    {
        average.TimeMs = timeMs;
        average.LeadMask = leadMask;
        average.Length = (_areCutShort ? _shortestLength : _lengthSum / Count) - 1;
        average.IsCutShort = _areCutShort;
        average.RrMs = _rrSumMs / Count;
        for (int lead = 0; lead < Leads.Length; lead++)
        {
            if ((leadMask & (1 << lead)) != 0 && !Leads[lead].Divide(average.Microvolts[lead], average.Length))
            {
                return false;
            }
        }

        return true;
    }

    public void Clear()
    {
        foreach (LeadSum lead in Leads)
        {
            lead.Clear();
        }

        Count = _rrSumMs = _lengthSum = 0;
    }
}
