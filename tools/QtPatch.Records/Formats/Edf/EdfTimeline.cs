using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Edf;

/// <summary>When each data record was taken. In EDF+, a record's annotations start with its time.</summary>
internal sealed partial class EdfTimeline
{
    /// <summary>EDF+'s standard text for the end, which tells the last record's samples from its padding.</summary>
    public const string EndText = "Recording ends";

    /// <summary>Starts QtPatch's annotation of a gap. The signal's number, from 1, follows.</summary>
    public const string GapText = "No samples in signal ";

    private const int AnnotationBytesRead = 1 << 20;

    private readonly string _path;
    private readonly EdfHeader _header;
    private readonly Stream _file;
    private readonly int _channel;
    private readonly long _firstPosition;

    public EdfTimeline(string path, EdfHeader header, Stream file, double fastestRateHz)
    {
        (_path, _header, _file) = (path, header, file);
        _channel = header.Channels.ToList().FindIndex(channel => channel.IsAnnotations);
        DurationSeconds = header.Records * header.RecordSeconds;
        if (_channel < 0 && header.IsDiscontinuous)
        {
            throw new RecordException(path, "is marked discontinuous, but has no annotations to give the times");
        }

        if (_channel < 0 || header.Records == 0)
        {
            return;
        }

        _firstPosition = header.PositionOf(_channel);
        FirstOnsetSeconds = OnsetOf(0) ?? 0;
        if (header.IsDiscontinuous)
        {
            DurationSeconds = FindGaps(toleranceSeconds: 0.5 / fastestRateHz);
        }

        double? end = FromFirstSample(EndMark().Match(AnnotationsOf(header.Records - 1)));
        if (end < DurationSeconds && end > DurationSeconds - header.RecordSeconds)
        {
            DurationSeconds = end.Value;
        }
    }

    /// <summary>From the header's start time, which is in whole seconds, to the first sample.</summary>
    public double FirstOnsetSeconds { get; }

    public double DurationSeconds { get; }

    public List<Resumption> Resumptions { get; } = [];

    /// <summary>By the signal's index, each in order.</summary>
    public Dictionary<int, List<Gap>> AnnotatedGaps()
    {
        Dictionary<int, List<Gap>> gaps = [];
        int count = 0;
        for (long record = 0; record < _header.Records && _channel >= 0; record++)
        {
            foreach (Match mark in GapMark().Matches(AnnotationsOf(record)))
            {
                int signal = int.Parse(mark.Groups["signal"].ValueSpan, CultureInfo.InvariantCulture) - 1;
                double seconds = double.Parse(mark.Groups["length"].ValueSpan, CultureInfo.InvariantCulture);
                gaps.TryAdd(signal, []);
                gaps[signal].Add(new Gap(FromFirstSample(mark)!.Value, seconds * _header.TimeCorrection));
                Limits.CheckGapCount(_path, ++count);
            }
        }

        return gaps;
    }

    /// <returns>The end of the last record.</returns>
    private double FindGaps(double toleranceSeconds)
    {
        var run = new Resumption(0, 0);
        for (long record = 1; record < _header.Records; record++)
        {
            double onset = OnsetOf(record) - FirstOnsetSeconds ?? throw Fault(record, "has no time");
            double late = onset - Expected(record);
            if (late < -2 * toleranceSeconds)
            {
                throw Fault(record, "starts before the one before it ends");
            }

            if (late > toleranceSeconds)
            {
                Resumptions.Add(run = new Resumption(record, onset));
            }
        }

        return Expected(_header.Records);

        double Expected(long record) => run.Seconds + ((record - run.Index) * _header.RecordSeconds);
    }

    private double? OnsetOf(long record) => SecondsIn(Onset().Match(AnnotationsOf(record)));

    private double? FromFirstSample(Match mark) => (SecondsIn(mark) - FirstOnsetSeconds) * _header.TimeCorrection;

    private string AnnotationsOf(long record)
    {
        int held = _header.Channels[_channel].RecordSamples * _header.SampleBytes;
        byte[] bytes = new byte[Math.Min(held, AnnotationBytesRead)];
        _file.Position = _firstPosition + (record * _header.RecordBytes);
        _file.ReadExactly(bytes);
        return Encoding.Latin1.GetString(bytes);
    }

    private RecordException Fault(long record, string cause) => new(_path, $"data record {record + 1} {cause}");

    private static double? SecondsIn(Match match) =>
        match.Success ? double.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : null;

    [GeneratedRegex(@"^([+-][0-9]{1,10}(\.[0-9]*)?)[\x14\x15]")]
    private static partial Regex Onset();

    [GeneratedRegex(@"\0(\+[0-9]+(\.[0-9]*)?)\x14" + EndText + @"\x14")]
    private static partial Regex EndMark();

    [GeneratedRegex(
        @"\0(\+[0-9]{1,9}(\.[0-9]*)?)\x15(?<length>[0-9]{1,9}(\.[0-9]*)?)\x14" + GapText + "(?<signal>[0-9]{1,3})")]
    private static partial Regex GapMark();
}
