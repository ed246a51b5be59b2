using System.Runtime.InteropServices;
using System.Text.Json;
using QtPatch.Simulator;

namespace QtPatch.Companion;

/// <summary>The recording that `qtpatch serve INPUT` offers to the virtual patch.</summary>
/// <param name="Samples">Frames of microvolts, as 32-bit floats.</param>
internal sealed record ServedRecording(string Name, string[] LeadNames, double RateHz, byte[] Samples)
{
    /// <summary>Null from any other host, and offline.</summary>
    public static async Task<ServedRecording?> FetchAsync(BrowserPage page)
    {
        using var header = JsonDocument.Parse(await page.FetchAsync("recording.json") ?? "null"u8.ToArray());
        JsonElement fields = header.RootElement;
        if (fields.ValueKind == JsonValueKind.Null || await page.FetchAsync("recording.f32") is not { } samples)
        {
            return null;
        }

        return new ServedRecording(
            fields.GetProperty("name").ToString(),
            [.. fields.GetProperty("leads").EnumerateArray().Select(lead => lead.ToString())],
            fields.GetProperty("rate_hz").GetDouble(),
            samples);
    }

    /// <summary>Plays it over and over.</summary>
    public RecordingSource Play()
    {
        int next = 0;
        return new RecordingSource(LeadNames.Length, RateHz, block =>
        {
            ReadOnlySpan<float> microvolts = MemoryMarshal.Cast<byte, float>(Samples);
            for (int index = 0; index < block.Length * block[0].Length; index++)
            {
                block[index % block.Length][index / block.Length] = microvolts[next];
                next = (next + 1) % microvolts.Length;
            }

            return block[0].Length;
        });
    }
}
