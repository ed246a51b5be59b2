namespace QtPatch.Analysis.Offline;

/// <summary>A published delineator that needs the signal on both sides of a beat, and floating point.</summary>
internal interface IOfflineMethod
{
    /// <summary>Majumder's rate. At it, an index is a time in ms.</summary>
    const int RateHz = 1000;

    /// <summary>Marks the beats of one lead, which has no gap, in order.</summary>
    IReadOnlyList<Marks> Delineate(double[] microvolts);

    /// <summary>False for a QT that the method itself flags.</summary>
    bool IsReliable(int qtMs) => true;
}
