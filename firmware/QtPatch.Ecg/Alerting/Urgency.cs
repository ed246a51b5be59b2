namespace QtPatch.Ecg;

/// <summary>How soon an alert needs an answer, in rising order. Each has a sound of its own.</summary>
internal enum Urgency
{
    None,

    /// <summary>The patch needs attention. One long pulse a minute.</summary>
    Technical,

    /// <summary>Have an ECG today. Two soft pulses a minute.</summary>
    Advisory,

    /// <summary>Call a clinician now. Three pulses every 20 s.</summary>
    Warning,

    /// <summary>Call an ambulance. Five short pulses every 4 s.</summary>
    Urgent,
}
