namespace QtPatch.Ecg;

/// <summary>
/// Sorts each QRS into the usual shape or another, and lets the templates adapt. The other shape becomes the usual
/// one when it keeps coming on time, so a change of posture is followed and bigeminy is not.
/// </summary>
internal sealed class BeatClassifier
{
    private const int MostCredit = 6;
    private const int BlendParts = 8;

    private readonly SignalPath _signal;
    private readonly TemplateMatch _match;
    private QrsTemplate _usual;
    private QrsTemplate _other;
    private QrsTemplate _matched;
    private Complex _complex;
    private int _credit;
    private int _contactMask;
    private int _bestLead;
    private int _blendIndex;
    private int _blendParts;
    private int _lead;
    private int _mean;
    private Stage _stage;

    public BeatClassifier(SignalPath signal, Complex complex)
    {
        _signal = signal;
        _complex = complex;
        _usual = _matched = new QrsTemplate(signal.Leads.Length);
        _other = new QrsTemplate(signal.Leads.Length);
        _match = new TemplateMatch(signal, _usual);
    }

    private enum Stage
    {
        Match,
        ChoosePeak,
        TrackPeak,
        Mean,
        Blend,
    }

    /// <summary>Whether the last QRS made the other shape the usual one.</summary>
    public bool ShapeChanged { get; private set; }

    /// <summary>Takes a complex with its detected index and time, and whether it is premature; fills in the rest.</summary>
    public void Begin(Complex complex)
    {
        _complex = complex;
        _contactMask = _signal.ContactMaskSince(complex.Index - QrsTemplate.HalfWidth);
        _bestLead = 0;
        for (int lead = 1; lead < _signal.Leads.Length; lead++)
        {
            _bestLead = _signal.WeightOf(lead) > _signal.WeightOf(_bestLead) ? lead : _bestLead;
        }

        ShapeChanged = false;
        BeginMatch(_usual);
    }

    /// <summary>Returns whether more steps are needed.</summary>
    public bool Step()
    {
        switch (_stage)
        {
            case Stage.Match:
                if (!_match.Step())
                {
                    OnMatched();
                }

                return true;
            case Stage.ChoosePeak:
                _matched.Peak.Choose(_bestLead, HistoryOf(_bestLead), _complex.Index);
                _stage = Stage.TrackPeak;
                return true;
            case Stage.TrackPeak:
                TrackPeak();
                _lead = 0;
                _stage = Stage.Mean;
                return true;
            case Stage.Mean:
                _mean = QrsTemplate.MeanOf(HistoryOf(_lead), _blendIndex);
                _stage = Stage.Blend;
                return true;
            default:
                if ((_contactMask & (1 << _lead)) != 0)
                {
                    _matched.Blend(_lead, HistoryOf(_lead), _blendIndex, _mean, _blendParts);
                }

                _stage = Stage.Mean;
                return ++_lead < _signal.Leads.Length;
        }
    }

    private void BeginMatch(QrsTemplate template)
    {
        _matched = template;
        _match.Begin(template, _complex.Index, _bestLead, _contactMask);
        _stage = Stage.Match;
    }

    private void OnMatched()
    {
        if (_match.IsLike)
        {
            Vote();
            Align();
            _stage = Stage.TrackPeak;
        }
        else if (_matched == _usual)
        {
            BeginMatch(_other);
            return;
        }
        else
        {
            // Like neither: it replaces the other shape.
            _matched.LagFine = 0;
            _blendIndex = _complex.Index;
            _blendParts = 1;
            _stage = Stage.ChoosePeak;
        }

        _complex.IsLike = _matched == _usual;
        _complex.LikeLeadMask = _match.IsLike ? _match.LikeLeadMask : _contactMask;
    }

    private void Vote()
    {
        if (_complex.IsPremature)
        {
            return;
        }

        _credit = _matched == _usual ? Ints.Min(_credit + 1, MostCredit) : _credit - 1;
        if (_credit < 0)
        {
            _other = _usual;
            _usual = _matched;
            _credit = 1;
            ShapeChanged = true;
        }
    }

    private void Align()
    {
        int lag = _match.Index - _complex.Index;
        _complex.Index += lag;
        _complex.TimeMs += lag * Timebase.PeriodMs;
        _matched.LagFine += ((lag << Timebase.FineBits) - _matched.LagFine) / BlendParts;

        // Rounding would let the template wander off the QRS over days; blending a sample nearer pulls it back.
        _blendIndex = _complex.Index - Ints.Clamp(_matched.LagFine / (2 * Timebase.Fine), -1, 1);
        _blendParts = BlendParts;
    }

    private void TrackPeak()
    {
        RPeak peak = _matched.Peak;
        _complex.PeakFine = (_complex.LikeLeadMask & (1 << peak.Lead)) != 0
            ? peak.Track(HistoryOf(peak.Lead), _complex.Index)
            : peak.Offset << Timebase.FineBits;
        _complex.TimeMs += Timebase.FineToMs(_complex.PeakFine);
    }

    private short[] HistoryOf(int lead) => _signal.Leads[lead].Filter.History;
}
