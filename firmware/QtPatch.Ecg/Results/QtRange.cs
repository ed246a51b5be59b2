namespace QtPatch.Ecg;

/// <summary>What is known of a QT, sure or not, before it is corrected for rate. All is absent if nothing is.</summary>
internal sealed class QtRange
{
    /// <summary>The best guess. Where the derivative threshold gives a QT, it is that QT.</summary>
    public int EstimateMs = Measure.Absent;

    /// <summary>The edges of the 90 % range. The upper one is absent if the wave may go on out of sight.</summary>
    public int LowMs = Measure.Absent;
    public int HighMs = Measure.Absent;

    /// <summary>QT has one chance in five of being this long.</summary>
    public int PossibleMs = Measure.Absent;

    /// <summary>It has one chance in three of being this long, and four in five if the end is then hidden.</summary>
    public int LikelyMs = Measure.Absent;

    public void Clear() => EstimateMs = LowMs = HighMs = PossibleMs = LikelyMs = Measure.Absent;

    /// <summary>Takes a marked QT for the estimate, and widens the range if it lies outside.</summary>
    public void Include(int qtMs)
    {
        EstimateMs = qtMs;
        LowMs = Ints.Min(LowMs, qtMs);
        HighMs = HighMs == Measure.Absent ? HighMs : Ints.Max(HighMs, qtMs);
        PossibleMs = Ints.Max(PossibleMs, qtMs);
        LikelyMs = Ints.Max(LikelyMs, qtMs);
    }

    /// <summary>The wave is known to last this long, and its end is out of sight.</summary>
    public void RaiseTo(int lowMs)
    {
        LowMs = lowMs;
        EstimateMs = Ints.Max(EstimateMs, lowMs);
        HighMs = Measure.Absent;
        PossibleMs = Ints.Max(PossibleMs, lowMs);
        LikelyMs = Ints.Max(LikelyMs, lowMs);
    }

    /// <summary>For a range that has an estimate.</summary>
    public void Shift(int byMs)
    {
        EstimateMs += byMs;
        LowMs += byMs;
        HighMs = HighMs == Measure.Absent ? HighMs : HighMs + byMs;
        PossibleMs += byMs;
        LikelyMs += byMs;
    }

    public void CopyFrom(QtRange source)
    {
        EstimateMs = source.EstimateMs;
        LowMs = source.LowMs;
        HighMs = source.HighMs;
        PossibleMs = source.PossibleMs;
        LikelyMs = source.LikelyMs;
    }
}
