namespace QtPatch.Protocol;

/// <summary>What else the patch puts on record. The numbers are sent and stored, so they never change.</summary>
public enum NoticeKind
{
    /// <summary>The firmware has started, and not for the first time.</summary>
    Restarted = 1,

    /// <summary>The cell is nearly empty. In half a minute the patch stops, until it is charged.</summary>
    Stopping = 2,

    /// <summary>The cell has been charged, and the patch measures again.</summary>
    Resumed = 3,
    BaselineLearnt = 4,
    BaselineSet = 5,

    /// <summary>A phone has asked for the baseline to be learnt again.</summary>
    BaselineCleared = 6,

    /// <summary>The rise alert has just ended only because the baseline was changed. QTc has not come down.</summary>
    RiseHiddenByBaseline = 7,

    /// <summary>The wearer has quieted the patch's warning. The alerts stay active.</summary>
    Quieted = 8,
}
