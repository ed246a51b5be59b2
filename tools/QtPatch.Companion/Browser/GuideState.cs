namespace QtPatch.Companion;

/// <summary>Whether the first-run guide takes the main screen's place. The names are stored.</summary>
internal enum GuideState
{
    NotOffered,
    Due,
    Done,
}
