namespace QtPatch.Ecg;

/// <summary>
/// Sorts each QRS into the usual shape or another, and lets the templates adapt. The other shape becomes the usual
/// one when it keeps coming on time, so a change of posture is followed and bigeminy is not.
/// </summary>
internal sealed class BeatClassifier
{
    private const int MostCredit = 6;
    private const int BeatsToMissUsual = 4;
    private const int WidestQrsSamples = 110 / Timebase.PeriodMs;

    // An established template follows every fourth beat, by a quarter of the way.
    private const int BlendEvery = 4;
    private const int BlendParts = 4;

    private readonly SignalPath _signal;
    private readonly TemplateMatch _match;
    private readonly IPacer _pacer;
    private QrsTemplate _usual;
    private QrsTemplate _other;
    private bool _hasTemplate;

    // The beats on time that had the usual shape, less those that had the other.
    private int _credit;
    private int _beatsToBlend;
    private int _beatsWithoutUsual;

    public BeatClassifier(SignalPath signal, IPacer pacer)
    {
        _signal = signal;
        _match = new TemplateMatch(signal, pacer);
        _pacer = pacer;
        _usual = new QrsTemplate(signal.Leads.Length);
        _other = new QrsTemplate(signal.Leads.Length);
    }

    /// <summary>
    /// Takes a complex with its detected index and time, and whether it is premature, and fills in the rest. Returns
    /// whether it made the other shape the usual one.
    /// </summary>
    public bool Classify(Complex complex)
    {
        int contactMask = _signal.Contact.MaskSince(complex.Index - QrsTemplate.HalfWidth);
        QrsTemplate? template = FindTemplate(complex, contactMask);
        complex.IsKnown = (template != null && _match.IsClose) || complex.IsBridged || !_hasTemplate;
        _beatsWithoutUsual = template == _usual ? 0 : Ints.Min(_beatsWithoutUsual + 1, BeatsToMissUsual);

        // In bigeminy each premature beat would wipe out the new shape that is to replace a lost usual one.
        bool mustSpareOther = complex.IsPremature && _beatsWithoutUsual == BeatsToMissUsual;
        if (template == null && (complex.IsBridged || mustSpareOther))
        {
            Guess(complex);
            return false;
        }

        if (template == null)
        {
            TrackPeak(complex, MakeTemplate(complex, contactMask));
            return false;
        }

        bool hasShapeChanged = !complex.IsPremature && Vote(template);
        Follow(complex, template, contactMask);
        TrackPeak(complex, template);
        return hasShapeChanged;
    }

    private QrsTemplate? FindTemplate(Complex complex, int contactMask)
    {
        if (_match.IsLike(_usual, complex.Index + _usual.Lag, contactMask))
        {
            return _usual;
        }

        // A wide QRS may be detected at either of its ends, too far off for the match to find its way.
        bool isNearExpected = Ints.Abs(complex.ExpectedIndex - complex.Index) is > 0 and <= WidestQrsSamples;
        if (isNearExpected && _match.IsLike(_usual, complex.ExpectedIndex, contactMask))
        {
            return _usual;
        }

        return _match.IsLike(_other, complex.Index + _other.Lag, contactMask) ? _other : null;
    }

    /// <summary>Places a QRS of no known shape as the usual one would be, and learns nothing from it.</summary>
    private void Guess(Complex complex)
    {
        int lag = _usual.Lag;
        complex.Index += lag;
        complex.IsLike = false;
        complex.PeakFine = _usual.Peak.Offset << Timebase.FineBits;
        complex.TimeMs += (lag * Timebase.PeriodMs) + Timebase.FineToMs(complex.PeakFine);
    }

    /// <summary>A new shape replaces the other one. The very first is the usual one, until a vote says not.</summary>
    private QrsTemplate MakeTemplate(Complex complex, int contactMask)
    {
        QrsTemplate template = _hasTemplate ? _other : _usual;
        complex.IsLike = !_hasTemplate;
        complex.LikeLeadMask = contactMask;
        _hasTemplate = true;
        template.ForgetLag();
        Blend(template, complex.Index, contactMask, parts: 1);

        int lead = _signal.Scores.BestLead;
        _pacer.Pace();
        template.Peak.Choose(lead, _signal.Leads[lead].History, complex.Index);
        return template;
    }

    /// <summary>Returns whether the two shapes have changed places.</summary>
    private bool Vote(QrsTemplate template)
    {
        _credit = template == _usual ? Ints.Min(_credit + 1, MostCredit) : _credit - 1;
        if (_credit >= 0)
        {
            return false;
        }

        _other = _usual;
        _usual = template;
        _credit = 1;
        return true;
    }

    /// <summary>Moves the complex to where it lined up, and the template a little towards the complex.</summary>
    private void Follow(Complex complex, QrsTemplate template, int contactMask)
    {
        int lag = _match.Index - complex.Index;
        complex.Index += lag;
        complex.TimeMs += lag * Timebase.PeriodMs;
        complex.IsLike = template == _usual;
        complex.LikeLeadMask = _match.LikeLeadMask;
        template.FollowLag(lag);

        _beatsToBlend--;
        if (_credit < MostCredit || _beatsToBlend <= 0)
        {
            // Rounding would let the template wander off the QRS over days; blending a sample nearer pulls it back.
            int pull = Ints.Clamp(template.Lag / 2, -1, 1);
            Blend(template, complex.Index - pull, contactMask, BlendParts);
            _beatsToBlend = BlendEvery;
        }
    }

    private void Blend(QrsTemplate template, int index, int leadMask, int parts)
    {
        LeadFilter[] leads = _signal.Leads;
        for (int lead = 0; lead < leads.Length; lead++)
        {
            if ((leadMask & (1 << lead)) != 0)
            {
                _pacer.Pace();
                short[] history = leads[lead].History;
                template.Blend(lead, history, index, QrsTemplate.MeanOf(history, index), parts);
            }
        }
    }

    private void TrackPeak(Complex complex, QrsTemplate template)
    {
        _pacer.Pace();
        RPeak peak = template.Peak;
        complex.PeakFine = (complex.LikeLeadMask & (1 << peak.Lead)) != 0
            ? peak.Track(_signal.Leads[peak.Lead].History, complex.Index)
            : peak.Offset << Timebase.FineBits;
        complex.TimeMs += Timebase.FineToMs(complex.PeakFine);
    }
}
