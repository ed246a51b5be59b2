namespace QtPatch.Ecg;

/// <summary>
/// Adds up a window's like beats and turns them into an <see cref="AveragedBeat"/>. A beat ends on its baseline just
/// before the next QRS and adds nothing after that, so an uneven rhythm leaves no QRS in the average's tail.
/// </summary>
internal sealed class BeatSum : Job
{
    public const int FewestBeats = 3;

    private const int AddedPerStep = 40;
    private const int DividedPerStep = 21;

    private readonly LeadSum[] _leads;
    private Trace[]? _adding;
    private short[][] _averaging = null!;
    private int _rrSumMs;
    private int _lengthSum;
    private int _leadMask;
    private int _length;
    private int _lead;
    private int _next;

    public BeatSum(int leadCount)
    {
        _leads = new LeadSum[leadCount];
        for (int lead = 0; lead < leadCount; lead++)
        {
            _leads[lead] = new LeadSum();
        }
    }

    public LeadSum[] Leads => _leads;

    /// <summary>The beats that were added in any lead.</summary>
    public int Count { get; private set; }

    public int LeastNoiseMicrovolts
    {
        get
        {
            int least = Measure.Absent;
            foreach (LeadSum lead in _leads)
            {
                int noise = lead.NoiseMicrovolts;
                least = noise != Measure.Absent && (least == Measure.Absent || noise < least) ? noise : least;
            }

            return least;
        }
    }

    /// <summary>A bit for each lead that has enough beats, and at least half of those that were added.</summary>
    public int UsableLeads
    {
        get
        {
            int needed = Ints.Max(FewestBeats, Count / 2), usable = 0;
            for (int lead = 0; lead < _leads.Length; lead++)
            {
                usable |= _leads[lead].Count >= needed ? 1 << lead : 0;
            }

            return usable;
        }
    }

    public Job BeginAdding(BeatCut cut, int leadMask, int nextRrMs)
    {
        Count++;
        _rrSumMs += nextRrMs;
        _lengthSum += cut.Length;
        _adding = cut.Traces;
        return Begin(leadMask, cut.Length);
    }

    public Job BeginAveraging(AveragedBeat average, int leadMask, long timeMs)
    {
        average.TimeMs = timeMs;
        average.LeadMask = leadMask;
        average.Length = (_lengthSum / Count) - 1;
        average.RrMs = _rrSumMs / Count;
        _adding = null;
        _averaging = average.Microvolts;
        return Begin(leadMask, average.Length);
    }

    public override Job? Step()
    {
        int lead = _lead, from = _next, to = from + (_adding != null ? AddedPerStep : DividedPerStep);
        to = to < _length ? to : _length;
        if ((_leadMask & (1 << lead)) == 0)
        {
            to = _length;
        }
        else if (_adding != null)
        {
            _leads[lead].Add(_adding[lead], from, to);
        }
        else
        {
            _leads[lead].Divide(_averaging[lead], from, to);
        }

        _next = to < _length ? to : 0;
        return to < _length || ++_lead < _leads.Length ? this : Done;
    }

    public void Clear()
    {
        foreach (LeadSum lead in _leads)
        {
            lead.Clear();
        }

        Count = _rrSumMs = _lengthSum = 0;
    }

    private BeatSum Begin(int leadMask, int length)
    {
        _leadMask = leadMask;
        _length = length;
        _lead = _next = 0;
        return this;
    }
}
