using System.Text.RegularExpressions;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Wfdb;

/// <summary>A signal's line in a WFDB header (header(5) in the WFDB Applications Guide).</summary>
internal sealed partial class SignalLine
{
    public const double DefaultGain = 200;

    public SignalLine(HeaderLine line, int index)
    {
        FileName = line.Field(0);
        GroupCollection storage = line.Match(1, StoragePattern(), "storage format");
        int code = line.Integer(storage["format"].Value, "storage format", 0);
        Format = code == 0 || FileName == "~" ? null : StorageFormat.Find(code) ?? throw line.Fault(
            code is 508 or 516 or 524
                ? $"format {code} is FLAC, which cannot be read; rewrite the record as format 16 with WFDB's xform"
                : $"there is no storage format {code}");
        SamplesPerFrame = Math.Max(1, line.Integer(storage["perFrame"].Value, "samples a frame", 1));
        SkewFrames = line.Integer(storage["skew"].Value, "skew", 0);
        ByteOffset = line.Integer(storage["offset"].Value, "byte offset", 0);

        GroupCollection scale = line.Match(2, ScalePattern(), "gain");
        double gain = line.Number(scale["gain"].Value, "gain", 0);
        StatedUnit = scale["unit"].Success ? scale["unit"].Value : "mV";
        (Unit, double factor) = Units.AsRead(StatedUnit);
        IsCalibrated = gain != 0;
        Step = factor / (IsCalibrated ? gain : DefaultGain);
        if (Math.Abs(Step) is < 1e-15 or > 1e15)
        {
            throw line.Fault($"the gain '{scale["gain"].Value}' is out of range");
        }

        _ = line.Integer(line.Field(3), "ADC resolution", 0);
        int zero = line.Integer(line.Field(4), "ADC zero", 0);
        Baseline = line.Integer(scale["baseline"].Value, "baseline", zero);
        InitialCount = line.Integer(line.Field(5), "initial value", zero);
        Checksum = line.Field(6) == "" ? null : (short)line.Integer(line.Field(6), "checksum", 0);
        _ = line.Integer(line.Field(7), "block size", 0);
        Name = line.Field(8) == "" ? $"signal {index}" : line.From(8);
    }

    public string FileName { get; }

    /// <summary>Null for a signal that has no samples.</summary>
    public StorageFormat? Format { get; }

    public int SamplesPerFrame { get; }

    public int SkewFrames { get; }

    public int ByteOffset { get; }

    public string StatedUnit { get; }

    public string Unit { get; }

    /// <summary>The value of one count, in <see cref="Unit"/>.</summary>
    public double Step { get; }

    /// <summary>False if the gain is 0 or missing, so that the usual one is assumed.</summary>
    public bool IsCalibrated { get; }

    public int Baseline { get; }

    public int InitialCount { get; }

    public short? Checksum { get; }

    public string Name { get; }

    [GeneratedRegex(@"^(?<format>\d+)(x(?<perFrame>\d+))?(:(?<skew>\d+))?(\+(?<offset>\d+))?$")]
    private static partial Regex StoragePattern();

    [GeneratedRegex(@"^(?<gain>[^(/]*)(\((?<baseline>[^)]+)\))?(/(?<unit>.*))?$")]
    private static partial Regex ScalePattern();
}
