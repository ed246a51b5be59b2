namespace QtPatch.Ecg;

internal enum WindowKind
{
    /// <summary>One of a series.</summary>
    Usual,

    /// <summary>The first few beats of a window, averaged to guide the rest. It is not reported.</summary>
    Early,

    /// <summary>All that there is of a stretch shorter than a window.</summary>
    Only,
}
