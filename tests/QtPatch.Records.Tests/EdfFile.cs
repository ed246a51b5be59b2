using System.Runtime.InteropServices;
using System.Text;

namespace QtPatch.Records.Tests;

/// <summary>An EDF+ file spelled out from the standard: one ECG, three samples a record, counting from 1.</summary>
internal sealed record EdfFile(params string[] Onsets)
{
    public string Kind { get; init; } = "EDF+D";

    public string? Records { get; init; }

    public string Duration { get; init; } = "0.012";

    public string Signals { get; init; } = "2";

    public string Unit { get; init; } = "mV";

    public string Filters { get; init; } = "";

    public string PhysicalMin { get; init; } = "-1";

    public string PhysicalMax { get; init; } = "1";

    public string DigitalMin { get; init; } = "-1000";

    public string DigitalMax { get; init; } = "1000";

    /// <summary>The standard makes it 768.</summary>
    public int HeaderBytes { get; init; } = 768;

    public byte[] Bytes()
    {
        string header = $"{"0",-8}{"X X X X",-80}{"Startdate 02-MAR-2060 X X X",-80}02.03.6010.20.30{HeaderBytes,-8}"
            + $"{Kind,-44}{Records ?? $"{Onsets.Length}",-8}{Duration,-8}{Signals,-4}"
            + $"{"ECG II",-16}{"EDF Annotations",-16}{"",160}{Unit,-16}"
            + $"{PhysicalMin,-8}{"-1",-8}{PhysicalMax,-8}{"1",-8}"
            + $"{DigitalMin,-8}{"-32768",-8}{DigitalMax,-8}{"32767",-8}"
            + $"{Filters,-160}{"3",-8}{"8",-8}{"",64}";
        return [.. Encoding.Latin1.GetBytes(header.PadRight(HeaderBytes)), .. Onsets.SelectMany(Record)];
    }

    private static byte[] Record(string onset, int index) =>
    [
        .. MemoryMarshal.AsBytes<short>([(short)((3 * index) + 1), (short)((3 * index) + 2), (short)((3 * index) + 3)]),
        .. Encoding.ASCII.GetBytes($"{onset}\u0014\u0014".PadRight(16, '\0')),
    ];
}
