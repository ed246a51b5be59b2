namespace QtPatch.Ecg;

/// <summary>
/// Knows how sharply each lead bends at the wearer's own beats, and so what is large enough to be a beat. A lead that
/// has shown none is not proven to be on a heart, and its silence says nothing.
/// </summary>
internal sealed class BeatSizes
{
    // A bend counts as a beat from this share of the lead's own beats. The limits lie over the amplifier's noise, and
    // over a large P wave.
    private const int BeatPercent = 33;
    private const int LeastBeatMicrovolts = 60;
    private const int SureBeatMicrovolts = 300;

    // A lead is proven by so many usual beats. After that a few of them keep its size up to date.
    private const int BeatsToProve = 2;
    private const int FollowEvery = 8;
    private const int FollowParts = 4;

    private readonly SignalPath _signal;
    private readonly IPacer _pacer;
    private readonly int[] _microvolts;
    private int _usualBeats;
    private bool _isLearning = true;
    private bool _hasSeenWearer;

    public BeatSizes(SignalPath signal, IPacer pacer)
    {
        _signal = signal;
        _pacer = pacer;
        _microvolts = new int[signal.Leads.Length];
    }

    /// <summary>A bit for each.</summary>
    public int ProvenLeads { get; private set; }

    public int LeastBend(int lead) =>
        Ints.Clamp(_microvolts[lead] * BeatPercent / 100, LeastBeatMicrovolts, SureBeatMicrovolts);

    /// <summary>These leads may have come off, or been moved to where the beats have another size.</summary>
    public void Forget(int leadMask, bool keepsProof)
    {
        for (int lead = 0; lead < _microvolts.Length; lead++)
        {
            if ((leadMask & (1 << lead)) != 0)
            {
                _microvolts[lead] = 0;
            }
        }

        ProvenLeads &= keepsProof ? -1 : ~leadMask;
        _usualBeats = 0;
        _isLearning = true;
    }

    public void ForgetWearer()
    {
        Forget(-1, keepsProof: false);
        _hasSeenWearer = false;
    }

    /// <summary>Noise, ectopic beats and P waves that have no QRS must teach it nothing.</summary>
    public void Learn(Complex complex)
    {
        // Until the wearer has been seen at all, nothing says what their beats look like.
        bool isUsual = (complex.IsLike && complex.IsKnown) || !_hasSeenWearer;
        if (!isUsual || ++_usualBeats < (_isLearning ? BeatsToProve : FollowEvery))
        {
            return;
        }

        _usualBeats = 0;
        int leadMask = _signal.Contact.MaskSince(complex.Index - QrsTemplate.HalfWidth);
        for (int lead = 0; lead < _microvolts.Length; lead++)
        {
            int bend = (leadMask & (1 << lead)) == 0 ? 0 : BendOf(complex, lead);
            if (bend >= LeastBeatMicrovolts)
            {
                _microvolts[lead] += _microvolts[lead] == 0 ? bend : (bend - _microvolts[lead]) / FollowParts;
                ProvenLeads |= 1 << lead;
            }
        }

        _hasSeenWearer |= ProvenLeads != 0;
        _isLearning = (ProvenLeads & leadMask) == 0;
    }

    public bool IsLargeEnough(Complex complex)
    {
        for (int lead = 0; lead < _microvolts.Length; lead++)
        {
            if ((_signal.Contact.Mask & (1 << lead)) != 0 && BendOf(complex, lead) >= LeastBend(lead))
            {
                return true;
            }
        }

        return false;
    }

    private int BendOf(Complex complex, int lead)
    {
        _pacer.Pace();
        return _signal.Leads[lead].SharpestBendNear(complex.Index, LeadFilter.BendLag);
    }
}
