namespace QtPatch.Protocol;

internal enum EventKind
{
    AlertStarted = 1,
    AlertEnded = 2,
    Symptom = 3,
}
