using System.Globalization;
using QtPatch.Records.Writing;

namespace QtPatch.Records.Edf;

/// <summary>Spreads a signal over EDF's counts, between two physical limits that fit eight characters.</summary>
internal sealed class EdfScale
{
    private const int FieldWidth = 8;

    // Beyond this a value in microvolts, with its sign, would not fit the field.
    private const double LargestMicrovolts = 9e6;

    private readonly double _lowest;

    public EdfScale(string path, Signal signal, Extent extent, int sampleBytes)
    {
        DigitalMax = (1 << ((8 * sampleBytes) - 1)) - 1;
        bool isHuge = signal.IsVoltage && Math.Max(-extent.Lowest, extent.Highest) > LargestMicrovolts;
        (Unit, double factor) = isHuge ? ("V", 1e6) : (signal.Unit, 1);

        // Some readers take a sample on the limit for an overflow, so the limits stand a little outside.
        double margin = Math.Max(extent.Step, (extent.Highest - extent.Lowest) / 1000);
        PhysicalMin = Fit((extent.Lowest - margin) / factor, MidpointRounding.ToNegativeInfinity);
        PhysicalMax = Fit((extent.Highest + margin) / factor, MidpointRounding.ToPositiveInfinity);
        _lowest = double.Parse(PhysicalMin, CultureInfo.InvariantCulture) * factor;
        Step = ((double.Parse(PhysicalMax, CultureInfo.InvariantCulture) * factor) - _lowest) / (2.0 * DigitalMax);

        string Fit(double value, MidpointRounding rounding) => Field(value, rounding)
            ?? throw new RecordException(path, $"'{signal.Name}' is too large for EDF; leave it out with --leads");
    }

    public string Unit { get; }

    public string PhysicalMin { get; }

    public string PhysicalMax { get; }

    /// <summary>The digital minimum is its negative.</summary>
    public int DigitalMax { get; }

    /// <summary>The value of one count, in the signal's unit.</summary>
    public double Step { get; }

    /// <summary>A number with as many decimals as a header field holds, or null if it is too large.</summary>
    public static string? Field(double value, MidpointRounding rounding) => Enumerable.Range(0, FieldWidth - 1)
        .Reverse()
        .Select(decimals => Math.Round(value, decimals, rounding).ToString("0.######", CultureInfo.InvariantCulture))
        .FirstOrDefault(text => text.Length <= FieldWidth);

    public int Encode(double value) => (int)Math.Round((value - _lowest) / Step) - DigitalMax;
}
