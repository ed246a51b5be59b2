using System;

namespace QtPatch.Ecg;

/// <summary>Circumstances to read a QT by.</summary>
[Flags]
public enum QtNotes
{
    None = 0,
    IrregularRhythm = 1,
    WideQrs = 2,

    /// <summary>Measured on normal beats that each come just before a premature one.</summary>
    Bigeminy = 4,

    /// <summary>Pacing spikes have been seen in the last seconds. Only windows have this note.</summary>
    Paced = 8,
}
