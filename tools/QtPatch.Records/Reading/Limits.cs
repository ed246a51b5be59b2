using static System.FormattableString;

namespace QtPatch.Records.Reading;

/// <summary>Bounds that are checked before anything is allocated on a file's word.</summary>
internal static class Limits
{
    public const int Signals = 512;
    public const int LineCharacters = 65_536;
    public const int NoteLines = 400;
    public const int SideBySideBytes = 16 << 20;
    public const int HeaderBytes = 4 << 20;
    public const long XmlBytes = 2L << 30;
    public const int XmlDepth = 200;
    public const int Sequences = 65_536;
    public const int SamplesPerFrame = 16_384;
    public const double LowestEcgRateHz = 50;
    public const double HighestRateHz = 100_000;
    public const int Days = 31;

    public static void CheckSignalCount(string path, long count)
    {
        if (count is < 1 or > Signals)
        {
            throw new RecordException(path, $"has {count} signals; 1 to {Signals} can be read");
        }
    }

    public static void CheckRate(string path, double rateHz)
    {
        if (rateHz is not (> 0 and <= HighestRateHz))
        {
            throw new RecordException(
                path, Invariant($"a rate of {rateHz:G6} Hz cannot be read; the limit is {HighestRateHz} Hz"));
        }
    }

    public static void CheckDuration(string path, double seconds)
    {
        if (seconds <= 0)
        {
            throw new RecordException(path, "holds no samples");
        }

        double days = seconds / TimeSpan.SecondsPerDay;
        if (days is not <= Days)
        {
            throw new RecordException(path, Invariant($"spans {days:G4} days; the limit is {Days}"));
        }
    }
}
