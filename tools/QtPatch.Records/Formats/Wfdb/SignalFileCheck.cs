using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace QtPatch.Records.Wfdb;

/// <summary>Warns where the signal files are not what the header describes.</summary>
internal static class SignalFileCheck
{
    public static void Run(IReadOnlyList<Segment> segments, double frameRateHz, Action<string> note)
    {
        // A checksum covers the header's length, so without one it is only a placeholder.
        Segment[] measured = [.. segments.Where(segment => segment.Header?.Frames > 0)];
        string[] damaged =
        [
            .. measured
                .SelectMany(segment => Stored(segment).Where(signal => !HasItsChecksum(signal, segment.Header!.Frames)))
                .Select(signal => $"'{signal.Line.Name}'")
                .Distinct(),
        ];
        if (damaged.Length > 0)
        {
            note($"the checksum of {string.Join(", ", damaged)} does not match; "
                + "the signal file is damaged, was edited, or belongs to another header");
        }

        foreach (Segment segment in segments)
        {
            CheckLength(segment, frameRateHz, note);
        }
    }

    private static void CheckLength(Segment segment, double frameRateHz, Action<string> note)
    {
        if (segment.Shortest is not { Line.FileName: var file } shortest)
        {
            return;
        }

        double statedSeconds = Math.Max(segment.Frames, segment.Header!.Frames) / frameRateHz;
        double heldSeconds = shortest.FileFrames / frameRateHz;
        string lengths = Invariant($"the header says {statedSeconds:0.###} s, but {file} holds {heldSeconds:0.###} s");
        if (2 * heldSeconds < statedSeconds)
        {
            // A WFDB header is written last, so this is another record's file, or a download that broke off.
            throw new RecordException(
                segment.Header.Path, $"{lengths}; if that is all, take the length out of the header");
        }

        if (heldSeconds < statedSeconds)
        {
            note($"was cut short: {lengths}, which are read");
        }
        else if (heldSeconds - statedSeconds >= 1)
        {
            note(Invariant($"the header leaves out the last {heldSeconds - statedSeconds:0.#} s of {file}"));
        }
    }

    private static IEnumerable<StoredSignal> Stored(Segment segment) => segment.Signals.OfType<StoredSignal>();

    /// <summary>Many writers put 0 for a checksum that they did not work out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasItsChecksum(StoredSignal signal, long frames)
    {
        if (signal.Line.Checksum is null or 0 || frames > signal.FileFrames)
        {
            return true;
        }

        using var reader = new CountReader(signal);
        int sum = 0;
        for (long left = frames * signal.Line.SamplesPerFrame; left > 0;)
        {
            ReadOnlySpan<int> counts = reader.Next(left);
            left -= counts.Length;
            foreach (int count in counts)
            {
                sum += count;
            }
        }

        return (short)sum == signal.Line.Checksum;
    }
}
