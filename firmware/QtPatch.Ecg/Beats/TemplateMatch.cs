namespace QtPatch.Ecg;

/// <summary>Lines a QRS up with a template in the most trusted lead, then compares the two in every lead.</summary>
internal sealed class TemplateMatch
{
    private const int LargestLag = 40 / Timebase.PeriodMs;
    private const int LikeSimilarity = QrsTemplate.Identical * 85 / 100;
    private const int LikeInLeadSimilarity = QrsTemplate.Identical * 70 / 100;

    private readonly SignalPath _signal;
    private QrsTemplate _template;
    private int _detectedIndex;
    private int _contactMask;
    private int _alignLead;
    private int _best;
    private int _direction;
    private int _nextLead;
    private int _similaritySum;
    private int _weightSum;
    private Stage _stage;

    public TemplateMatch(SignalPath signal, QrsTemplate template)
    {
        _signal = signal;
        _template = template;
    }

    private enum Stage
    {
        Start,
        Climb,
        Compare,
    }

    /// <summary>The sample at which the QRS lines up best.</summary>
    public int Index { get; private set; }

    public int LikeLeadMask { get; private set; }

    /// <summary>Whether the leads, each by its trust, find the shapes alike.</summary>
    public bool IsLike => _similaritySum > LikeSimilarity * _weightSum;

    public void Begin(QrsTemplate template, int detectedIndex, int alignLead, int contactMask)
    {
        _template = template;
        _detectedIndex = detectedIndex;
        _alignLead = alignLead;
        _contactMask = contactMask;
        Index = detectedIndex + (template.LagFine / Timebase.Fine);
        LikeLeadMask = _nextLead = _similaritySum = _weightSum = _direction = 0;
        _stage = Stage.Start;
    }

    /// <summary>Returns whether more steps are needed.</summary>
    public bool Step()
    {
        if (_stage == Stage.Compare)
        {
            Compare(_nextLead++);
            return _nextLead < _signal.Leads.Length;
        }

        short[] history = _signal.Leads[_alignLead].Filter.History;
        if (_stage == Stage.Start)
        {
            _best = _template.Correlate(_alignLead, history, Index);
            _stage = Stage.Climb;
            return true;
        }

        // Try later first; if that is no better, go earlier.
        int move = _direction == 0 ? 1 : _direction;
        int correlation = _template.Correlate(_alignLead, history, Index + move);
        if (correlation > _best && Ints.Abs(Index + move - _detectedIndex) <= LargestLag)
        {
            _best = correlation;
            _direction = move;
            Index += move;
        }
        else if (_direction == 0)
        {
            _direction = -1;
        }
        else
        {
            _stage = Stage.Compare;
        }

        return true;
    }

    private void Compare(int lead)
    {
        if ((_contactMask & (1 << lead)) != 0)
        {
            int similarity = _template.Similarity(lead, _signal.Leads[lead].Filter.History, Index);
            int weight = _signal.WeightOf(lead);
            _similaritySum += similarity * weight * weight;
            _weightSum += weight * weight;
            LikeLeadMask |= similarity > LikeInLeadSimilarity ? 1 << lead : 0;
        }
    }
}
