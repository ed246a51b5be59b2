using System;

namespace QtPatch.Ecg;

/// <summary>
/// The work on each block of samples, in slices that go before all others: filters each lead, scores it, feeds the
/// detector, and then passes on any break in the signal.
/// </summary>
internal sealed class SignalPath
{
    public const int BlockLength = 4 * LeadFilter.Quad;

    private const int WeighEverySamples = 6 * BlockLength;

    private readonly LeadFilter[] _leads;
    private readonly int[] _block;
    private readonly int[] _totals = new int[BlockLength / LeadFilter.Quad];
    private readonly QrsDetector _detector;
    private int _index;
    private int _weighIndex;
    private int _quads;
    private int _next;
    private SignalEvent _break;
    private long _breakMs;
    private bool _isAfterGap = true;
    private bool _isStopped = true;
    private Stage _stage;

    public SignalPath(EcgSettings settings, long startTimeMs)
    {
        _leads = new LeadFilter[settings.LeadCount];
        for (int lead = 0; lead < _leads.Length; lead++)
        {
            _leads[lead] = new LeadFilter(settings.Mains);
        }

        _block = new int[(LeadFilter.PastSamples + BlockLength) * _leads.Length];
        Clock = new SampleClock(settings.SamplePeriodNs, startTimeMs);
        Contact = new LeadContact(settings.LeadCount);
        Scores = new QrsScores(settings.LeadCount, Contact);
        _detector = new QrsDetector(this);
    }

    private enum Stage
    {
        Idle,
        Filter,
        Score,
        Detect,
        Decide,
        Weigh,
        Break,
    }

    public SampleClock Clock { get; }

    public LeadContact Contact { get; }

    public QrsScores Scores { get; }

    public EventQueue Events { get; } = new();

    public LeadFilter[] Leads => _leads;

    /// <summary>The index of the next sample to be filtered.</summary>
    public int Index => _index;

    /// <summary>The index of the next sample to be accepted.</summary>
    public int AcceptedIndex { get; private set; }

    public bool IsBusy => _stage != Stage.Idle;

    /// <summary>Takes a copy of a block, or of its first quads before a break.</summary>
    public void Accept(int[] samples, int quads)
    {
        // Only a caller that has given out no slices for a whole block gets the wait here.
        while (_stage != Stage.Idle)
        {
            Step();
        }

        if (_isStopped)
        {
            _isStopped = false;
            Events.Add(SignalEvent.Start, Index, Clock.TakenNs(Index) / 1_000_000);
        }

        Array.Copy(samples, _block, samples.Length);
        AcceptedIndex += quads * LeadFilter.Quad;
        _quads = quads;
        _next = 0;
        _stage = Stage.Filter;
    }

    /// <summary>The next block will not continue the last.</summary>
    public void Break(SignalEvent cause, long timeMs)
    {
        if (!_isStopped)
        {
            _isStopped = cause == SignalEvent.Stop;
            _break = cause;
            _breakMs = timeMs;
            _stage = _stage == Stage.Idle ? Stage.Break : _stage;
        }
    }

    public void SetLeadFaults(int leadsOffMask, int overRangeMask, long timeMs)
    {
        QtStatus before = Contact.Outage;
        Contact.SetFaults(leadsOffMask, overRangeMask, AcceptedIndex + BlockLength);
        Scores.DropLeadsWithoutContact();
        _weighIndex = _index;
        if (Contact.Outage != before)
        {
            SignalEvent kind = Contact.Outage == QtStatus.LeadsOff ? SignalEvent.LeadsOff
                : Contact.Outage == QtStatus.OverRange ? SignalEvent.OverRange
                : SignalEvent.Contact;
            _detector.Break(Index);
            Events.Add(kind, Index, timeMs);
        }
    }

    /// <summary>Does one slice, if there is one to do. Returns whether more are waiting.</summary>
    public bool Step()
    {
        switch (_stage)
        {
            case Stage.Filter:
                int lead = _next++;
                _leads[lead].Push(_block, lead, _leads.Length, _index, _quads);
                _stage = _next < _leads.Length ? Stage.Filter : Stage.Score;
                return true;
            case Stage.Score:
                Scores.Score(_leads, _quads, _isAfterGap, _totals);
                _isAfterGap = false;
                _next = 0;
                _index = AcceptedIndex;
                _stage = Stage.Detect;
                return true;
            case Stage.Detect:
                int next = _next = _detector.Push(_totals, _next, _quads, IndexOfQuad(_next));
                return Enter(next < _quads || _detector.IsDue(_index) ? Stage.Decide : AfterDetecting());
            case Stage.Decide:
                return _detector.Decide(IndexOfQuad(_next)) || Enter(_next < _quads ? Stage.Detect : AfterDetecting());
            case Stage.Weigh:
                _weighIndex = _index + (Scores.Weigh(_index) ? WeighEverySamples : 1);
                Clock.Follow(Index);
                return Enter(AfterDetecting());
            case Stage.Break:
                _detector.Break(Index);
                Events.Add(_break, Index, _breakMs);
                _break = SignalEvent.Qrs;
                _isAfterGap = true;
                return Enter(Stage.Idle);
            default:
                return false;
        }
    }

    private int IndexOfQuad(int quad) => _index - ((_quads - quad) * LeadFilter.Quad);

    private Stage AfterDetecting() =>
        _index - _weighIndex >= 0 ? Stage.Weigh : _break != SignalEvent.Qrs ? Stage.Break : Stage.Idle;

    private bool Enter(Stage stage) => (_stage = stage) != Stage.Idle;
}
