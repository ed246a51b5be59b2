namespace QtPatch.Ecg;

/// <summary>
/// The work on each block of samples: filters every lead into its history, and looks for QRS complexes. Those, and
/// every break in the signal, go into <see cref="Events"/>.
/// </summary>
internal sealed class SignalPath
{
    private const int WeighEverySamples = 6 * EcgChain.BlockSamples;

    // Fields, because they are read for every block and beat, and a getter costs three times as much.
    public readonly LeadFilter[] Leads;
    public readonly SampleClock Clock;
    public readonly LeadContact Contact;
    public readonly QrsScores Scores;
    public readonly EventQueue Events = new();
    public readonly BridgeLog Bridges = new();

    /// <summary>The index of the next sample to be filtered.</summary>
    public int Index;

    public ISampleListener? SampleListener;

    private readonly int[] _totals = new int[EcgChain.BlockSamples / LeadFilter.Quad];
    private readonly QrsDetector _detector;
    private readonly IPacer _pacer;
    private int _weighIndex;
    private bool _isAfterGap = true;
    private bool _isStopped = true;

    public SignalPath(EcgSettings settings, long startTimeMs, IPacer pacer)
    {
        Leads = new LeadFilter[settings.LeadCount];
        for (int lead = 0; lead < Leads.Length; lead++)
        {
            Leads[lead] = new LeadFilter(settings.Mains);
        }

        Clock = new SampleClock(settings.SamplePeriodNs, startTimeMs);
        Contact = new LeadContact(settings.LeadCount);
        Scores = new QrsScores(settings.LeadCount, Contact);
        _detector = new QrsDetector(this, pacer);
        _pacer = pacer;
    }

    /// <summary>Takes a block, or its first quads before a break.</summary>
    public void Process(int[] block, int quads)
    {
        IPacer pacer = _pacer;
        LeadFilter[] leads = Leads;
        int firstIndex = Index;
        if (_isStopped)
        {
            _isStopped = false;
            Events.Add(SignalEvent.Start, firstIndex, Clock.TakenNs(firstIndex) / 1_000_000);
        }

        if (_isAfterGap)
        {
            SampleListener?.OnResume(Clock.TakenNs(firstIndex) / 1_000_000);
        }

        SampleListener?.OnSamples(block, LeadFilter.PastSamples * leads.Length, quads * LeadFilter.Quad, Contact.Mask);
        pacer.Pace();
        for (int lead = 0; lead < leads.Length; lead++)
        {
            leads[lead].Push(block, lead, leads.Length, firstIndex, quads);
            pacer.Pace();
        }

        int index = firstIndex + (quads * LeadFilter.Quad);
        Index = index;
        Scores.Score(leads, quads, _isAfterGap, _totals);
        _isAfterGap = false;
        if (leads.Length > 2)
        {
            pacer.Pace();
        }

        _detector.Push(_totals, quads, firstIndex);
        if (index - _weighIndex >= 0)
        {
            pacer.Pace();
            bool hasSettled = Scores.Weigh(index);
            _weighIndex = index + (hasSettled ? WeighEverySamples : 1);
            Clock.Follow(index);
        }
    }

    /// <summary>The next block will not continue the last.</summary>
    public void Break(SignalEvent cause, long timeMs)
    {
        if (!_isStopped)
        {
            _isStopped = cause == SignalEvent.Stop;
            _isAfterGap = true;
            Interrupt(cause, timeMs);
        }
    }

    public void SetLeadFaults(int leadsOffMask, int overRangeMask, long timeMs)
    {
        SignalEvent before = Contact.State;
        Contact.SetFaults(leadsOffMask, overRangeMask, Index + SampleInput.MostWaiting);
        Scores.DropLeadsWithoutContact();
        _weighIndex = Index;
        if (Contact.State != before)
        {
            Interrupt(Contact.State, timeMs);
        }
    }

    private void Interrupt(SignalEvent cause, long timeMs)
    {
        _pacer.Pace();
        _detector.Break(Index);
        Events.Add(cause, Index, timeMs);
    }
}
