namespace QtPatch.Records.Text;

/// <summary>
/// Tells jumps in time from stamps that are only late or early. After a delay the stamps come back to where the count
/// of rows puts them. After a loss, or when the clock is set, they stay away.
/// </summary>
/// <param name="steps">In the unit of the stamps.</param>
/// <param name="rateHz">The rough number of rows in a second.</param>
/// <param name="accept">Gets each stamp that can be trusted, in order, and the jump that leads to it if any.</param>
internal sealed class JumpFinder(StampSteps steps, double rateHz, Action<Stamp, Jump?> accept)
{
    private const int MostWaiting = 8192;
    private const double ShortestWaitSeconds = 2;

    // A link that catches up does so at least a tenth faster than the samples come.
    private const double WaitPerDelay = 10;

    private readonly Queue<Stamp> _waiting = new();
    private Stamp? _trusted;
    private long? _firstDoubtedRow;

    public void Add(Stamp stamp)
    {
        _waiting.Enqueue(stamp);
        while (_waiting.TryPeek(out Stamp next) && (IsOnTime(next) || _waiting.Count > MostWaiting))
        {
            JudgeNext();
        }
    }

    public void Finish()
    {
        while (_waiting.Count > 0)
        {
            JudgeNext();
        }
    }

    private void JudgeNext()
    {
        Stamp stamp = _waiting.Dequeue();
        Jump? jump = null;
        if (!IsOnTime(stamp))
        {
            _firstDoubtedRow ??= stamp.FirstRow;
            if (ComesBack(stamp))
            {
                return;
            }

            jump = new Jump(_firstDoubtedRow.Value, _trusted!.Value, stamp);
        }

        (_trusted, _firstDoubtedRow) = (stamp, null);
        accept(stamp, jump);
    }

    /// <summary>Whether a stamp that follows soon is at most half as far off.</summary>
    private bool ComesBack(Stamp stamp)
    {
        double lateness = LatenessOf(stamp);
        double waitRows = Math.Max(ShortestWaitSeconds * rateHz, WaitPerDelay * Math.Abs(lateness) / steps.Mean);
        return _waiting
            .TakeWhile(later => later.FirstRow - stamp.Row <= waitRows)
            .Any(later => Math.Abs(LatenessOf(later)) <= Math.Abs(lateness) / 2);
    }

    private bool IsOnTime(Stamp stamp) => Math.Abs(LatenessOf(stamp)) <= steps.Tolerance;

    private double LatenessOf(Stamp stamp) => stamp.LatenessAfter(_trusted ?? stamp, steps.Mean);
}

/// <param name="Row">The first row after the jump.</param>
internal readonly record struct Jump(long Row, Stamp Before, Stamp After);
