namespace QtPatch.Ecg;

/// <summary>
/// Follows the largest deflection of one shape of QRS. It is chosen once and then tracked, so that RR does not jump
/// between an R and an S of like size.
/// </summary>
internal sealed class RPeak
{
    private const int Mask = LeadFilter.HistoryMask;
    private const int Reach = 55 / Timebase.PeriodMs;

    private int _sign;

    public int Lead { get; private set; }

    /// <summary>From the sample at which the QRS lines up.</summary>
    public int Offset { get; private set; }

    public void Choose(int lead, short[] history, int index)
    {
        int level = history[(index - QrsTemplate.HalfWidth) & Mask], largest = -1;
        for (int offset = -Reach; offset <= Reach; offset++)
        {
            int value = (short)(history[(index + offset) & Mask] - level);
            if (value > largest || -value > largest)
            {
                _sign = value < 0 ? -1 : 1;
                largest = value * _sign;
                Offset = offset;
            }
        }

        Lead = lead;
    }

    /// <summary>Returns this beat's peak, in fine steps from its index.</summary>
    public int Track(short[] history, int index)
    {
        for (int moves = 0; ; moves++)
        {
            int top = history[(index + Offset) & Mask];
            int before = _sign * (short)(history[(index + Offset - 1) & Mask] - top);
            int after = _sign * (short)(history[(index + Offset + 1) & Mask] - top);
            int uphill = before > 0 && before > after ? -1 : after > 0 ? 1 : 0;
            if (uphill == 0 || moves == 2 || Ints.Abs(Offset + uphill) > Reach)
            {
                return (Offset << Timebase.FineBits) + (uphill == 0 ? Timebase.Vertex(before, 0, after) : 0);
            }

            Offset += uphill;
        }
    }
}
