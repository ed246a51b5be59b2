namespace QtPatch.Ecg;

/// <summary>For how long an alert keeps a patch in interval mode awake.</summary>
internal enum Awake
{
    Never,

    /// <summary>While it is building and while it sounds, so that the sound stops when the cause is mended.</summary>
    UntilQuieted,

    /// <summary>While it is building and while it is active.</summary>
    UntilEnded,
}
