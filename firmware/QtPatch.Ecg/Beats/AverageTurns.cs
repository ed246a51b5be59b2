namespace QtPatch.Ecg;

/// <summary>
/// Chooses the beats for the average. While the signal is clear, half of them make as good an average. Lost samples
/// never change whose turn it is, since the other half of the beats would give a slightly different QT.
/// </summary>
internal sealed class AverageTurns
{
    private const int Nowhere = -1;

    // A bit for each of 16 beats that has a turn. It takes odd and even beats alike, so that a T wave which alternates
    // is averaged whole, and does the same for a swing over four beats, as with breathing.
    private const int Turns = 0b1001_0110_0110_1001;
    private const int TurnCount = 16;

    private readonly Guide _guide;
    private readonly OpenWindow _window;
    private int _turn;
    private bool _needsStandIn;
    private int _lastBridgedAt = Nowhere;

    public AverageTurns(Guide guide, OpenWindow window)
    {
        _guide = guide;
        _window = window;
    }

    /// <summary>Returns whether the beat joins the average.</summary>
    public bool Takes(BeatCut cut, bool isFit, bool isBeforePremature)
    {
        bool takesAll = !_guide.IsClear || _window.IsFirst || isBeforePremature;
        bool hasTurn = isFit && (takesAll || NextHasTurn());
        bool joins = hasTurn ? !RepeatsLoss(cut) : isFit && _needsStandIn;
        _needsStandIn = hasTurn && !joins;
        return joins;
    }

    /// <summary>The first beat of a window has the turn, so that one miscounted beat changes only one window.</summary>
    public void Restart() => _turn = 0;

    /// <summary>For a beat that lost too much of its QRS to be used.</summary>
    public void PassOver() => _needsStandIn = NextHasTurn();

    private bool NextHasTurn() => ((Turns >> (_turn++ % TurnCount)) & 1) != 0;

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
