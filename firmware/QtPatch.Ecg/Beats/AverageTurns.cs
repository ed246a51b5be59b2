namespace QtPatch.Ecg;

/// <summary>
/// Chooses the beats for the average. While the signal is clear, every second one makes as good an average. Lost
/// samples never change whose turn it is, since the other half of the beats would give a slightly different QT.
/// </summary>
internal sealed class AverageTurns
{
    private const int Nowhere = -1;

    private readonly Guide _guide;
    private bool _hadTurn;
    private bool _needsStandIn;
    private int _lastBridgedAt = Nowhere;

    public AverageTurns(Guide guide) => _guide = guide;

    /// <summary>Returns whether the beat joins the average.</summary>
    public bool Takes(BeatCut cut, bool isFit, bool isBeforePremature)
    {
        bool hasTurn = isFit && !(_hadTurn && _guide.IsClear && !isBeforePremature);
        bool joins = hasTurn ? !RepeatsLoss(cut) : isFit && _needsStandIn;
        _hadTurn = hasTurn && !isBeforePremature;
        _needsStandIn = hasTurn && !joins;
        return joins;
    }

    /// <summary>The first beat of a window has the turn, so that one miscounted beat changes only one window.</summary>
    public void Restart() => _hadTurn = false;

    /// <summary>For a beat that lost too much of its QRS to be used.</summary>
    public void PassOver()
    {
        _hadTurn = !_hadTurn;
        _needsStandIn = _hadTurn;
    }

    /// <summary>One loss at a mark hardly shows in an average. Losses in step with the heart would.</summary>
    private bool RepeatsLoss(BeatCut cut)
    {
        if (cut.BridgedTo == 0 || !(cut.HasLostQrs || _guide.HasLostEnd(cut)))
        {
            return false;
        }

        bool repeats = cut.IsBridged(_lastBridgedAt, _lastBridgedAt);
        _lastBridgedAt = (cut.BridgedFrom + cut.BridgedTo) / 2;
        return repeats;
    }
}
