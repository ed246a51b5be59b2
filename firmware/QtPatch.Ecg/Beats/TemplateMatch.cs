namespace QtPatch.Ecg;

/// <summary>Lines a QRS up with a template in the most trusted lead, then compares the two in every lead.</summary>
internal sealed class TemplateMatch
{
    private const int MostMoves = 30 / Timebase.PeriodMs;
    private const int LikeSimilarity = QrsTemplate.Identical * 80 / 100;
    private const int CloseSimilarity = QrsTemplate.Identical * 92 / 100;
    private const int LikeInLeadSimilarity = QrsTemplate.Identical * 65 / 100;

    private readonly LeadFilter[] _leads;
    private readonly QrsScores _scores;
    private readonly IPacer _pacer;

    public TemplateMatch(SignalPath signal, IPacer pacer)
    {
        _leads = signal.Leads;
        _scores = signal.Scores;
        _pacer = pacer;
    }

    /// <summary>The sample at which the last QRS lined up best.</summary>
    public int Index { get; private set; }

    /// <summary>A bit for each lead in which it was like the template.</summary>
    public int LikeLeadMask { get; private set; }

    /// <summary>Whether it was as like the template as the beats of a heart mostly are, and noise seldom is.</summary>
    public bool IsClose { get; private set; }

    /// <summary>Whether the leads, each by its trust, find the QRS near an index to be like the template.</summary>
    public bool IsLike(QrsTemplate template, int nearIndex, int contactMask)
    {
        int index = LineUp(template, nearIndex);
        int[] weights = _scores.Weights;
        int margin = 0, allWeights = 0;
        int likeLeadMask = 0;
        for (int lead = 0; lead < weights.Length; lead++)
        {
            _pacer.Pace();
            int similarity = (contactMask & (1 << lead)) == 0
                ? Measure.Absent
                : template.Similarity(lead, _leads[lead].History, index);
            if (similarity != Measure.Absent)
            {
                int weight = weights[lead] + 1;
                margin += (similarity - LikeSimilarity) * weight * weight;
                allWeights += weight * weight;
                likeLeadMask |= similarity > LikeInLeadSimilarity ? 1 << lead : 0;
            }
        }

        IsClose = margin > (CloseSimilarity - LikeSimilarity) * allWeights;
        Index = index;
        LikeLeadMask = likeLeadMask;
        return margin > 0;
    }

    /// <summary>Climbs the correlation a sample at a time, until it stops, turns back or has gone too far.</summary>
    private int LineUp(QrsTemplate template, int index)
    {
        int lead = _scores.BestLead;
        short[] history = _leads[lead].History;
        int moved = 0;
        while (true)
        {
            _pacer.Pace();
            int move = template.Uphill(lead, history, index + moved);
            if (move == 0 || move * moved < 0 || move * moved == MostMoves)
            {
                return index + moved + move;
            }

            moved += move;
        }
    }
}
