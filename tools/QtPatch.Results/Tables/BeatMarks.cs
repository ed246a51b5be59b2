using QtPatch.Ecg;

namespace QtPatch.Results;

/// <summary>A beat's marks as seconds from the start of the input, or null where one was not placed.</summary>
public static class BeatMarks
{
    public static double RPeakSeconds(this Beat beat) => beat.TimeMs / 1000.0;

    public static double? OnsetSeconds(this Beat beat) => beat.SecondsAt(0);

    public static double? JPointSeconds(this Beat beat) => beat.SecondsAt(beat.QrsMs);

    public static double? TPeakSeconds(this Beat beat) => beat.SecondsAt(beat.QtPeakMs);

    public static double? TEndSeconds(this Beat beat) => beat.SecondsAt(beat.QtMs);

    private static double? SecondsAt(this Beat beat, int fromOnsetMs) =>
        beat.QrMs == Measure.Absent || fromOnsetMs == Measure.Absent
            ? null
            : (beat.TimeMs - beat.QrMs + fromOnsetMs) / 1000.0;
}
