namespace QtPatch.Ecg;

/// <summary>
/// Takes a pacemaker's spikes out of a block before anything else sees it, since each would pass for a beat. A spike
/// lasts under 2 ms, so it has the shape of the front end's own response: two high samples with low shoulders, on a
/// trace that is calm to both sides. The narrowest R waves have higher shoulders.
/// </summary>
internal sealed class SpikeFilter
{
    /// <summary>How many samples after a block it needs, to see a spike that begins within the block.</summary>
    public const int AheadSamples = Level + Calm + 1;

    // In samples from the peak: the last that a spike raises, the first that it does not, and where calm is checked.
    private const int Foot = 3;
    private const int Level = 4;
    private const int Calm = 6;

    private const int LeastMicrovolts = 200;

    // As shares of the two highest samples: the next two plus twice the two beyond, and the unrest to both sides.
    // A spike of a pacemaker that is already known may be a little wider.
    private const int WidestPercent = 52;
    private const int WidestKnownPercent = 72;
    private const int MostUnrestPercent = 15;
    private const int MostKnownUnrestPercent = 30;

    // Each spike keeps the heart known as paced for a while, once so many have come that they cannot be noise.
    private const int CreditBlocks = 50;
    private const int PacedFromBlocks = 3 * CreditBlocks;
    private const int MostCreditBlocks = 8 * CreditBlocks;

    // Most wearers have no pacemaker. Only 1.3 s in every five is searched, and after a spike all of its lead.
    private const int SearchedBlocks = 16;
    private const int CycleBlocks = 64;

    private readonly int[] _block;
    private readonly int[] _lastHeights;
    private readonly int _stride;
    private readonly IPacer _pacer;
    private int _creditBlocks;
    private int _blockInCycle;
    private int _bestLead;

    /// <param name="block">The filter's past samples, the block and those ahead, with the leads interleaved.</param>
    public SpikeFilter(int[] block, int leadCount, IPacer pacer)
    {
        _block = block;
        _lastHeights = new int[leadCount];
        _stride = leadCount;
        _pacer = pacer;
    }

    public bool IsPaced => _creditBlocks >= PacedFromBlocks;

    public void Apply()
    {
        _blockInCycle = (_blockInCycle + 1) % CycleBlocks;
        bool isSearching = _blockInCycle < SearchedBlocks;
        if (!isSearching && _creditBlocks == 0)
        {
            return;
        }

        bool hasSpike = Search(_bestLead);
        for (int lead = 0; isSearching && !hasSpike && lead < _stride; lead++)
        {
            if (lead != _bestLead && Search(lead))
            {
                hasSpike = true;
                _bestLead = lead;
            }
        }

        _creditBlocks = Ints.Clamp(_creditBlocks + (hasSpike ? CreditBlocks : -1), 0, MostCreditBlocks);
        _pacer.Pace();
    }

    /// <summary>Only the block's steepest step is tried, so that noise costs no more than a calm trace.</summary>
    private bool Search(int lead)
    {
        _pacer.Pace();
        int[] x = _block;
        int stride = _stride, at = ((LeadFilter.PastSamples + Level) * stride) + lead;
        int last = x[at - stride], steepest = LeastMicrovolts / 2, steepestAt = 0;
        for (int end = at + (EcgChain.BlockSamples * stride); at < end; at += stride)
        {
            int value = x[at], step = value - last;
            last = value;
            if (step > steepest || -step > steepest)
            {
                steepest = step < 0 ? -step : step;
                steepestAt = at;
            }
        }

        return steepestAt != 0 && TryRemoveNear(steepestAt, lead);
    }

    private bool TryRemoveNear(int stepAt, int lead)
    {
        _pacer.Pace();
        int[] x = _block;
        int reach = 2 * _stride, peak = stepAt, highest = 0;
        for (int at = stepAt - reach; at <= stepAt + _stride; at += _stride)
        {
            int height = Ints.Abs(x[at] - ((x[at - reach] + x[at + reach]) / 2));
            if (height > highest)
            {
                highest = height;
                peak = at;
            }
        }

        // Most of what comes here is a QRS, which is plainly too broad, or noise, which is plainly restless.
        int rough = UnrestAt(peak - (Calm * _stride)) + UnrestAt(peak + (Level * _stride));
        return highest >= LeastMicrovolts
            && rough < highest
            && 3 * highest > 2 * Ints.Abs(OverChord(peak, 0))
            && TryRemove(peak, lead);
    }

    /// <summary>How far three samples from here on are from a straight line, doubled.</summary>
    private int UnrestAt(int at) => 2 * Ints.Abs(_block[at] - (2 * _block[at + _stride]) + _block[at + (2 * _stride)]);

    private bool TryRemove(int peak, int lead)
    {
        _pacer.Pace();
        int sign = OverChord(peak, 0) > 0 ? 1 : -1;
        int side = sign * OverChord(peak, 1) > sign * OverChord(peak, -1) ? 1 : -1;
        int height = OverChord(peak, 0) + OverChord(peak, side);
        int size = sign * height;
        bool isKnown = IsPaced && 4 * Ints.Abs(height - _lastHeights[lead]) < size;

        _pacer.Pace();
        int unrest = Ints.Abs(OverChord(peak, -Calm)) + Ints.Abs(OverChord(peak, Calm));
        if (unrest * 100 >= size * (isKnown ? MostKnownUnrestPercent : MostUnrestPercent))
        {
            return false;
        }

        // A front end's filter rings a little after a spike, but a deep dip is the S wave of a QRS.
        int shoulders = sign * (OverChord(peak, -side) + OverChord(peak, 2 * side));
        int skirts = sign * (OverChord(peak, -2 * side) + OverChord(peak, 3 * side));
        int width = shoulders + (2 * Ints.Max(skirts, -size / 20));
        if (width * 100 >= size * (isKnown ? WidestKnownPercent : WidestPercent) || 3 * skirts < -size)
        {
            return false;
        }

        _lastHeights[lead] = height;
        for (int other = 0; other < _stride; other++)
        {
            // A true spike is in every lead, but one burst of noise must not cost the others their QRS.
            if (other == lead || _creditBlocks > 0)
            {
                Bridge(peak - lead + other);
            }
        }

        return true;
    }

    /// <summary>How far a sample near a peak lies over the straight line between the levels to both sides.</summary>
    private int OverChord(int peak, int offset)
    {
        int left = _block[peak - (Level * _stride)];
        int rise = _block[peak + (Level * _stride)] - left;
        return _block[peak + (offset * _stride)] - left - (rise * (offset + Level) / (2 * Level));
    }

    /// <summary>A level trace stays level up to the peak, so that a paced QRS does not seem to start sooner.</summary>
    private void Bridge(int peak)
    {
        _pacer.Pace();
        int left = _block[peak - (Level * _stride)];
        int rise = _block[peak + (Level * _stride)] - left;
        bool wasLevel = 8 * Ints.Abs(left - _block[peak - (Calm * _stride)]) < Ints.Abs(rise);
        int from = wasLevel ? 0 : -Level;
        for (int offset = -Foot; offset <= Foot; offset++)
        {
            _block[peak + (offset * _stride)] = left + (rise * Ints.Max(offset - from, 0) / (Level - from));
        }
    }
}
