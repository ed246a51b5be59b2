namespace QtPatch.Ecg;

/// <summary>
/// Follows the largest deflection of one shape of QRS. It is chosen once and then tracked, so that RR does not jump
/// between an R and an S of like size.
/// </summary>
internal sealed class RPeak
{
    private const int Mask = LeadFilter.HistoryMask;
    private const int Reach = 50 / Timebase.PeriodMs;
    private const int MostMoves = 2;

    private int _sign;

    public int Lead { get; private set; }

    /// <summary>From the sample at which the QRS lines up.</summary>
    public int Offset { get; private set; }

    public void Choose(int lead, short[] history, int index)
    {
        // The level is taken on both sides, since either may still be within a wide QRS.
        int level = history[(index - (2 * Reach)) & Mask], best = 0, bestOffset = 0;
        level += (short)(history[(index + (2 * Reach)) & Mask] - level) / 2;
        for (int offset = -Reach; offset <= Reach; offset += 2)
        {
            int value = (short)(history[(index + offset) & Mask] - level);
            if (value * value > best * best)
            {
                best = value;
                bestOffset = offset;
            }
        }

        _sign = best < 0 ? -1 : 1;
        Offset = bestOffset;
        Lead = lead;
    }

    /// <summary>Returns this beat's peak, in fine steps from its index.</summary>
    public int Track(short[] history, int index)
    {
        for (int moves = 0, offset = Offset; ; moves++)
        {
            int top = history[(index + offset) & Mask];
            int before = _sign * (short)(history[(index + offset - 1) & Mask] - top);
            int after = _sign * (short)(history[(index + offset + 1) & Mask] - top);
            bool isTop = before <= 0 && after <= 0;
            int uphill = before > after ? -1 : 1;
            if (isTop || moves == MostMoves || offset + uphill is > Reach or < -Reach)
            {
                Offset = offset;
                return (offset << Timebase.FineBits) + (isTop ? Timebase.Vertex(before, 0, after) : 0);
            }

            offset += uphill;
        }
    }
}
