namespace QtPatch.Ecg;

/// <summary>Lines a QRS up with a template in the most trusted lead, then compares the two in every lead.</summary>
internal sealed class TemplateMatch : Job
{
    private const int MostMoves = 30 / Timebase.PeriodMs;
    private const int LikeSimilarity = QrsTemplate.Identical * 80 / 100;
    private const int LikeInLeadSimilarity = QrsTemplate.Identical * 65 / 100;

    private readonly SignalPath _signal;
    private readonly LeadFilter[] _leads;
    private QrsTemplate _template = null!;
    private int _contactMask;
    private int _index;
    private int _moved;
    private int _nextLead;
    private int _margin;

    public TemplateMatch(SignalPath signal)
    {
        _signal = signal;
        _leads = signal.Leads;
    }

    /// <summary>The sample at which the QRS lines up best.</summary>
    public int Index => _index;

    public int LikeLeadMask { get; private set; }

    /// <summary>Whether the leads, each by its trust, find the shapes alike.</summary>
    public bool IsLike => _margin > 0;

    public Job Begin(QrsTemplate template, int index, int contactMask)
    {
        _template = template;
        _contactMask = contactMask;
        _index = index;
        LikeLeadMask = _margin = _moved = 0;
        _nextLead = -1;
        return this;
    }

    public override Job? Step()
    {
        int lead = _nextLead;
        if (lead < 0)
        {
            lead = _signal.Scores.BestLead;
            int move = _template.Uphill(lead, _leads[lead].History, _index);
            _index += move;
            _nextLead = move == 0 || move * _moved < 0 || _moved * move == MostMoves ? 0 : -1;
            _moved += move;
            return this;
        }

        int similarity = (_contactMask & (1 << lead)) == 0
            ? Measure.Absent
            : _template.Similarity(lead, _leads[lead].History, _index);
        if (similarity != Measure.Absent)
        {
            int weight = _signal.Scores.Weights[lead] + 1;
            _margin += (similarity - LikeSimilarity) * weight * weight;
            LikeLeadMask |= similarity > LikeInLeadSimilarity ? 1 << lead : 0;
        }

        return ++_nextLead < _leads.Length ? this : Done;
    }
}
