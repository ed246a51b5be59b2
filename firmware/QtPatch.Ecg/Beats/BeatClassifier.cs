namespace QtPatch.Ecg;

/// <summary>
/// Sorts each QRS into the usual shape or another, and lets the templates adapt. The other shape becomes the usual
/// one when it keeps coming on time, so a change of posture is followed and bigeminy is not.
/// </summary>
internal sealed class BeatClassifier : Job
{
    private const int MostCredit = 6;
    private const int NoTemplate = -1;
    private const int WidestQrsSamples = 110 / Timebase.PeriodMs;

    // An established template follows every fourth beat, by a quarter of the way.
    private const int BlendEvery = 4;
    private const int BlendParts = 4;

    private readonly SignalPath _signal;
    private readonly TemplateMatch _match;
    private readonly TemplateUpdate _update;
    private QrsTemplate _usual;
    private QrsTemplate _other;
    private QrsTemplate _tried;
    private Complex _complex = null!;
    private int _credit = NoTemplate;
    private int _beatsToBlend;
    private int _contactMask;
    private Stage _stage;

    public BeatClassifier(SignalPath signal)
    {
        _signal = signal;
        _usual = _tried = new QrsTemplate(signal.Leads.Length);
        _other = new QrsTemplate(signal.Leads.Length);
        _match = new TemplateMatch(signal);
        _update = new TemplateUpdate(signal.Leads);
    }

    private enum Stage
    {
        Start,
        TriedUsual,
        TriedExpected,
        TriedOther,
        ChoosePeak,
        Finish,
    }

    /// <summary>Whether the last QRS made the other shape the usual one.</summary>
    public bool ShapeChanged { get; private set; }

    /// <summary>
    /// Takes a complex with its detected index and time, and whether it is premature; fills in the rest.
    /// </summary>
    public Job Begin(Complex complex)
    {
        _complex = complex;
        _stage = Stage.Start;
        return this;
    }

    public override Job? Step()
    {
        switch (_stage)
        {
            case Stage.Start:
                ShapeChanged = false;
                _contactMask = _signal.Contact.MaskSince(_complex.Index - QrsTemplate.HalfWidth);
                return Try(_usual, _complex.Index + _usual.Lag, Stage.TriedUsual);
            case Stage.TriedUsual when !_match.IsLike && IsNearExpected():
                return Try(_usual, _complex.ExpectedIndex, Stage.TriedExpected);
            case Stage.TriedUsual or Stage.TriedExpected:
                return _match.IsLike ? Accept() : Try(_other, _complex.Index + _other.Lag, Stage.TriedOther);
            case Stage.TriedOther:
                return _match.IsLike ? Accept() : Adopt();
            case Stage.ChoosePeak:
                int lead = _signal.Scores.BestLead;
                _tried.Peak.Choose(lead, _signal.Leads[lead].History, _complex.Index);
                _stage = Stage.Finish;
                return this;
            default:
                TrackPeak();
                return Done;
        }
    }

    /// <summary>A wide QRS may be detected at either of its ends, too far off for the match to find its way.</summary>
    private bool IsNearExpected() => Ints.Abs(_complex.ExpectedIndex - _complex.Index) is > 0 and <= WidestQrsSamples;

    private Job Try(QrsTemplate template, int index, Stage next)
    {
        _stage = next;
        return Call(_match.Begin(_tried = template, index, _contactMask));
    }

    private Job Accept()
    {
        Complex complex = _complex;
        QrsTemplate template = _tried;
        if (!complex.IsPremature)
        {
            Vote(template == _usual);
        }

        int lag = _match.Index - complex.Index;
        complex.Index += lag;
        complex.TimeMs += lag * Timebase.PeriodMs;
        complex.IsLike = template == _usual;
        complex.LikeLeadMask = _match.LikeLeadMask;
        template.FollowLag(lag);
        _stage = Stage.Finish;
        if (_credit == MostCredit && --_beatsToBlend > 0)
        {
            return this;
        }

        // Rounding would let the template wander off the QRS over days; blending a sample nearer pulls it back.
        int pull = Ints.Clamp(template.Lag / 2, -1, 1);
        _beatsToBlend = BlendEvery;
        return Call(_update.Begin(template, complex.Index - pull, _contactMask, BlendParts));
    }

    private Job Adopt()
    {
        // The very first QRS is taken as the usual one, until a vote says otherwise.
        _complex.IsLike = _credit == NoTemplate;
        _tried = _complex.IsLike ? _usual : _other;
        _credit = Ints.Max(_credit, 0);
        _complex.LikeLeadMask = _contactMask;
        _tried.ForgetLag();
        _stage = Stage.ChoosePeak;
        return Call(_update.Begin(_tried, _complex.Index, _contactMask, 1));
    }

    private void Vote(bool forUsual)
    {
        _credit = forUsual ? Ints.Min(_credit + 1, MostCredit) : _credit - 1;
        if (_credit < 0)
        {
            _other = _usual;
            _usual = _tried;
            _credit = 1;
            ShapeChanged = true;
        }
    }

    private void TrackPeak()
    {
        Complex complex = _complex;
        RPeak peak = _tried.Peak;
        complex.PeakFine = (complex.LikeLeadMask & (1 << peak.Lead)) != 0
            ? peak.Track(_signal.Leads[peak.Lead].History, complex.Index)
            : peak.Offset << Timebase.FineBits;
        complex.TimeMs += Timebase.FineToMs(complex.PeakFine);
    }
}
