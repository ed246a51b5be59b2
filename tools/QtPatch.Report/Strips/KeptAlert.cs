using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>The signal that is kept for one alert.</summary>
internal sealed class KeptAlert(long startMs)
{
    public long StartMs => startMs;

    public bool IsActive { get; set; } = true;

    /// <summary>Ranks it among those of its kind.</summary>
    public long Gravity { get; set; }

    public AveragedBeat? Beat { get; init; }

    /// <summary>The baseline beat of that time, where it was kept with the alert.</summary>
    public AveragedBeat? BaselineBeat { get; init; }

    /// <summary>From around its start and its end. They may overlap.</summary>
    public List<Strip> Ecgs { get; } = [];

    /// <summary>From whichever ECG has the most of that time; null if none has any.</summary>
    public Strip? Cut(long fromMs, int durationMs = Strip.PrintedDurationMs) =>
        Ecgs.Select(ecg => ecg.Cut(fromMs, durationMs)).OfType<Strip>().MaxBy(strip => strip.TimesMs.Length);
}
