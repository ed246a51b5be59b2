using System;

namespace QtPatch.Ecg;

/// <summary>Circumstances to read a QT by.</summary>
[Flags]
public enum QtNotes
{
    None = 0,
    IrregularRhythm = 1,
    WideQrs = 2,
}
