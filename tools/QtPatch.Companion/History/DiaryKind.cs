namespace QtPatch.Companion;

/// <summary>The numbers are stored, so they never change.</summary>
internal enum DiaryKind
{
    AlertStarted = 1,
    AlertEnded = 2,
    Symptom = 3,

    /// <summary>The patch had no room to keep some results.</summary>
    Loss = 4,
    SettingsChanged = 5,

    /// <summary>A strip taken for no other reason than that the report should have one.</summary>
    RoutineStrip = 6,
    Dose = 7,
    Overread = 8,

    /// <summary>The minute of ECG that the patch kept around an alert or a symptom.</summary>
    Ecg = 9,

    /// <summary>A restart, a stop or a change of baseline, or that an overdue patch has been heard again.</summary>
    Notice = 10,

    /// <summary>The phone has not heard the patch for too long.</summary>
    Overdue = 11,
}
