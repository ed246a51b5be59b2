using System.Text;
using QtPatch.Records.Writing;
using static System.FormattableString;

namespace QtPatch.Records.Edf;

/// <summary>The annotations of each data record that is written: its time, the recording's end, and its gaps.</summary>
internal sealed class EdfAnnotations
{
    // Room for the record's time and the end, and for one gap. Both hold whole samples of EDF and of BDF.
    private const int FixedBytes = 60;
    private const int GapBytes = 66;

    private readonly decimal _firstOnset;
    private readonly decimal _frameSeconds;
    private readonly int _recordFrames;
    private readonly int[] _samplesPerFrame;
    private readonly Queue<(long Record, int Signal, long First, long Samples)> _gaps;

    public EdfAnnotations(Source source, Extent[] extents, int recordFrames, decimal recordSeconds, decimal firstOnset)
    {
        (_recordFrames, _frameSeconds, _firstOnset) = (recordFrames, recordSeconds / recordFrames, firstOnset);
        _samplesPerFrame = source.SamplesPerFrame;
        _gaps = new(extents
            .SelectMany((extent, signal) => extent.Gaps.Select(gap =>
                (Record: gap.First / (_samplesPerFrame[signal] * recordFrames), signal, gap.First, gap.Samples)))
            .OrderBy(gap => gap.Record));
        int mostGaps = _gaps.CountBy(gap => gap.Record).Select(record => record.Value).DefaultIfEmpty().Max();
        Bytes = FixedBytes + (mostGaps * GapBytes);
    }

    /// <summary>The room that they take in every record.</summary>
    public int Bytes { get; }

    /// <summary>Call it for each record in turn.</summary>
    /// <param name="frames">Those of the record that are not padding.</param>
    public void Write(long record, int frames, Span<byte> room)
    {
        decimal onset = _firstOnset + (record * _recordFrames * _frameSeconds);
        var text = new StringBuilder($"+{Seconds(onset)}\u0014\u0014\0");
        if (frames < _recordFrames)
        {
            decimal end = onset + (frames * _frameSeconds);
            text.Append(Invariant($"+{Seconds(end)}\u0014{EdfTimeline.EndText}\u0014\0"));
        }

        while (_gaps.TryPeek(out var gap) && gap.Record == record)
        {
            decimal period = _frameSeconds / _samplesPerFrame[gap.Signal];
            string when = $"+{Seconds(_firstOnset + (gap.First * period))}\u0015{Seconds(gap.Samples * period)}";
            text.Append(Invariant($"{when}\u0014{EdfTimeline.GapText}{gap.Signal + 1}\u0014\0"));
            _gaps.Dequeue();
        }

        room.Clear();
        Encoding.ASCII.GetBytes(text.ToString(), room);
    }

    private static string Seconds(decimal seconds) => Invariant($"{seconds:0.#######}");
}
