namespace QtPatch.Firmware;

/// <summary>Decides which stored ECG is sent first, and which is given up last.</summary>
internal enum EcgRank
{
    Technical,
    OtherHeartAlert,
    Symptom,
    Urgent,
}
