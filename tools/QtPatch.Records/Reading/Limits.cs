using static System.FormattableString;

namespace QtPatch.Records.Reading;

/// <summary>Bounds that are checked before anything is allocated on a file's word.</summary>
internal static class Limits
{
    public const int Signals = 512;
    public const int LineCharacters = 65_536;
    public const int NoteLines = 1000;
    public const int SideBySideBytes = 16 << 20;
    public const int HeaderBytes = 4 << 20;
    public const int XmlNodeCharacters = 4 << 20;
    public const int XmlDepth = 200;
    public const int Sequences = 65_536;
    public const int Gaps = 1_000_000;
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

    public static void CheckGapCount(string path, long count)
    {
        if (count > Gaps)
        {
            throw new RecordException(path, $"has more than {Gaps} gaps, which is the limit in EDF and aECG");
        }
    }

    public static void CheckRate(string path, double rateHz)
    {
        if (rateHz is not (> 0 and <= HighestRateHz))
        {
            string limit = rateHz > 0 ? Invariant($"the limit is {HighestRateHz} Hz") : "it must be above 0";
            throw new RecordException(
                path, Invariant($"a rate of {rateHz:G6} Hz cannot be read; {limit} (--rate overrides the file's)"));
        }
    }

    public static void CheckDuration(string path, double seconds)
    {
        if (seconds <= 0)
        {
            throw new RecordException(path, "holds no samples");
        }

        double overSeconds = seconds - (Days * TimeSpan.SecondsPerDay);
        if (overSeconds is not <= 0)
        {
            string span = overSeconds < TimeSpan.SecondsPerDay
                ? Invariant($"{Days} days and {overSeconds:0.###} s")
                : Invariant($"{seconds / TimeSpan.SecondsPerDay:G4} days");
            throw new RecordException(path, $"spans {span}; the limit is {Days} days");
        }
    }
}
