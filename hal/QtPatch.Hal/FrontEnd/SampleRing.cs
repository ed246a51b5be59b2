namespace QtPatch.Hal;

/// <summary>
/// The samples that wait for the signal chain, with each skip and change of lead faults queued as a notice at its
/// sample. The front end adds without ever waiting, and a reader that is too slow loses what was waiting.
/// </summary>
public sealed class SampleRing
{
    /// <summary>Ten seconds at 200 Hz. A power of two, so that counts can wrap.</summary>
    public const int Capacity = 2048;

#pragma warning disable CA1051 // These are used for every sample, and a getter costs three times as much.
    /// <summary>Sample n has its leads from <c>(n &amp; (Capacity - 1)) * LeadCount</c> on.</summary>
    public readonly int[] Microvolts = new int[Capacity * MostLeads];

    /// <summary>The samples added so far. A front end may write the next one in place and add one to this.</summary>
    public int Head;

    /// <summary>The sample periods so far that had no sample.</summary>
    public int Skipped;
#pragma warning restore CA1051

    private const int MostLeads = 3;
    private const int MostNotices = 256;

    // What may arrive while the reader is still using the samples that it took.
    private const int HeadroomSamples = 64;

    private readonly int[] _noticeHeads = new int[MostNotices];
    private readonly int[] _noticeSkips = new int[MostNotices];
    private readonly int[] _noticeFaults = new int[MostNotices];
    private int _tail;
    private int _firstNotice;
    private int _noticeCount;
    private int _takenSkips;
    private int _faults;
    private bool _hasDroppedNotice;

    public int LeadCount { get; private set; } = 1;

    public bool IsEmpty => Head == _tail && _noticeCount == 0;

    /// <summary>Whether so much is waiting that <see cref="Take"/> will drop it all.</summary>
    public bool IsOverrun => Head - _tail > Capacity - HeadroomSamples || _hasDroppedNotice;

    /// <summary>The samples so far that were converted, but not read or not taken in time.</summary>
    public int LostSamples { get; private set; }

    /// <summary>The value of <see cref="Head"/> when the front end was last starting or broken.</summary>
    public int HeadAtSilence { get; private set; }

    /// <summary>Empties the ring for a front end that is starting. The counts run on.</summary>
    public void Reset(int leadCount)
    {
        LeadCount = leadCount;
        HeadAtSilence = Head;
        _faults = 0;
        Empty();
    }

    /// <summary>Adds a sample of a front end with one lead.</summary>
    public void Add(int microvolts)
    {
        Microvolts[Head & (Capacity - 1)] = microvolts;
        Head++;
    }

    /// <summary>Adds a block of samples of a front end with one lead.</summary>
    public void Add(int[] microvolts, int count)
    {
        int slot = Head & (Capacity - 1);
        int beforeEnd = count < Capacity - slot ? count : Capacity - slot;
        System.Array.Copy(microvolts, 0, Microvolts, slot, beforeEnd);
        if (beforeEnd < count)
        {
            System.Array.Copy(microvolts, beforeEnd, Microvolts, 0, count - beforeEnd);
        }

        Head += count;
    }

    /// <summary>Adds the outcome of a <see cref="IFrontEnd.Read"/> that wrote its sample, if any, in place.</summary>
    public void AddRead(FrontEndEvents events, IFrontEnd frontEnd)
    {
        if ((events & FrontEndEvents.Skipped) != 0)
        {
            Skip(frontEnd.SkippedSamples, isLost: (events & FrontEndEvents.Overrun) != 0);
        }

        if ((events & FrontEndEvents.FaultsChanged) != 0)
        {
            SetLeadFaults(frontEnd.LeadsOffMask, frontEnd.OverRangeMask);
        }

        Head += (events & FrontEndEvents.NoSample) == 0 ? 1 : 0;
    }

    /// <summary>Sample periods have passed since the last sample.</summary>
    /// <param name="isLost">Whether they had samples, which were not read in time.</param>
    public void Skip(int periods, bool isLost)
    {
        Skipped += periods;
        LostSamples += isLost ? periods : 0;
        HeadAtSilence = isLost ? HeadAtSilence : Head;
        Note(periods);
    }

    /// <summary>From the next sample on, these leads have no contact or are over range.</summary>
    public void SetLeadFaults(int leadsOffMask, int overRangeMask)
    {
        _faults = leadsOffMask | (overRangeMask << MostLeads);
        Note(0);
    }

    /// <summary>The value of <see cref="Head"/> plus <see cref="Skipped"/> once so many periods are waiting.</summary>
    public int PeriodsWhenHolding(int periods) => _tail + _takenSkips + periods;

    /// <summary>Takes samples up to the next notice or the end of the array, and returns how many.</summary>
    /// <param name="at">Where they begin in <see cref="Microvolts"/>.</param>
    public int Take(int most, out int at)
    {
        if (IsOverrun)
        {
            DropAll();
        }

        int tail = _tail;
        int slot = tail & (Capacity - 1);
        int count = (_noticeCount == 0 ? Head : _noticeHeads[_firstNotice]) - tail;
        count = count < most ? count : most;
        count = count < Capacity - slot ? count : Capacity - slot;
        at = slot * LeadCount;
        _tail = tail + count;
        return count;
    }

    /// <summary>Takes the notice at which <see cref="Take"/> has stopped: a skip, and the faults after it.</summary>
    public bool TakeNotice(out int skippedPeriods, out int leadsOffMask, out int overRangeMask)
    {
        int slot = _firstNotice;
        skippedPeriods = _noticeSkips[slot];
        leadsOffMask = _noticeFaults[slot] & ((1 << MostLeads) - 1);
        overRangeMask = _noticeFaults[slot] >> MostLeads;
        if (_noticeCount == 0 || _noticeHeads[slot] != _tail)
        {
            return false;
        }

        _takenSkips += skippedPeriods;
        _firstNotice = (slot + 1) % MostNotices;
        _noticeCount--;
        return true;
    }

    /// <summary>Counts all waiting samples as lost, and leaves one notice that skips the time that they held.</summary>
    private void DropAll()
    {
        int periods = (Head - _tail) + (Skipped - _takenSkips);
        LostSamples += Head - _tail;
        Empty();
        _takenSkips -= periods;
        Note(periods);
    }

    private void Empty()
    {
        _tail = Head;
        _takenSkips = Skipped;
        _noticeCount = 0;
        _hasDroppedNotice = false;
    }

    /// <summary>A front end that is silent for hours adds to one notice.</summary>
    private void Note(int skippedPeriods)
    {
        int last = (_firstNotice + _noticeCount + MostNotices - 1) % MostNotices;
        if (_noticeCount != 0 && _noticeHeads[last] == Head)
        {
            _noticeSkips[last] += skippedPeriods;
            _noticeFaults[last] = _faults;
        }
        else if (_noticeCount == MostNotices)
        {
            _hasDroppedNotice = true;
        }
        else
        {
            int slot = (last + 1) % MostNotices;
            _noticeHeads[slot] = Head;
            _noticeSkips[slot] = skippedPeriods;
            _noticeFaults[slot] = _faults;
            _noticeCount++;
        }
    }
}
