namespace QtPatch.Firmware;

/// <summary>Decides which stored ECG is sent first, and which is given up last.</summary>
internal enum EcgUrgency
{
    Technical,
    QtOrSlowRate,
    Symptom,
    Urgent,
}
