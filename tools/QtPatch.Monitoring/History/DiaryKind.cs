namespace QtPatch.Monitoring;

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

    /// <summary>A restart, a stop or a change of baseline, or the end of one of the two troubles below.</summary>
    Notice = 10,

    /// <summary>The patch has not been heard for too long.</summary>
    Overdue = 11,

    /// <summary>The history could not be written. The text says why.</summary>
    StoreFailed = 12,

    /// <summary>An alert that was raised only to see whether it arrives.</summary>
    Trial = 13,
}
