using QtPatch.Records.Reading;

namespace QtPatch.Records.Aecg;

/// <summary>An HL7 annotated ECG. Each lead's sequences are placed by their own times, with gaps between.</summary>
internal sealed class AecgRecording : Recording
{
    private readonly Sequence[][] _leads;
    private readonly double _originSeconds;

    public AecgRecording(string path)
        : base(path)
    {
        if (new FileInfo(path).Length > Limits.XmlBytes)
        {
            throw new RecordException(path, $"is too large for aECG; the limit is {Limits.XmlBytes >> 30} GB");
        }

        var scan = new AecgScan(path);
        _leads = [.. scan.Sequences.Where(part => part.Samples > 0).GroupBy(part => part.Lead).Select(Readable)];
        if (_leads.Length == 0)
        {
            throw new RecordException(path, "is an aECG file, but holds no rhythm series with samples of a lead");
        }

        Limits.CheckSignalCount(path, _leads.Length);
        _originSeconds = Math.Min(0, _leads.Min(lead => lead[0].StartSeconds));
        Signals = [.. _leads.Select(lead => Describe(lead) with { HighPassHz = scan.HighPassHz })];
        DurationSeconds = _leads.Zip(Signals, (lead, signal) => EndSample(lead[^1]) / signal.RateHz).Max();
        Limits.CheckDuration(path, Math.Max(DurationSeconds, -_originSeconds));
        Start = _originSeconds == 0 || scan.Start?.Year > 1 ? scan.Start?.AddSeconds(_originSeconds) : null;
        if (scan.RhythmSeries > 1)
        {
            Note($"holds {scan.RhythmSeries} rhythm series; only the first is read");
        }
    }

    public override IReadOnlyList<Signal> Signals { get; }

    public override double DurationSeconds { get; }

    public override DateTime? Start { get; }

    internal override IEnumerable<Gap> UnstoredGaps
    {
        get
        {
            double endSeconds = _originSeconds;
            foreach (Sequence part in _leads.SelectMany(lead => lead).OrderBy(part => part.StartSeconds))
            {
                if (part.StartSeconds > endSeconds)
                {
                    yield return new Gap(endSeconds - _originSeconds, part.StartSeconds - endSeconds);
                }

                endSeconds = Math.Max(endSeconds, part.EndSeconds);
            }
        }
    }

    internal override SampleReader OpenReader(Leads leads) =>
        new StreamBundle(leads, index => new AecgStream(Path, _leads[index], _originSeconds));

    private double EndSample(Sequence part) => part.FirstSample(_originSeconds) + part.Samples;

    private static Signal Describe(Sequence[] lead)
    {
        // An increment such as 0.00277778 s stands for a round rate.
        double rateHz = 1 / lead[0].PeriodSeconds;
        bool isRound = Math.Abs(Math.Round(rateHz) - rateHz) < 1e-5 * rateHz;
        return new Signal(lead[0].Lead, Signal.Microvolts, isRound ? Math.Round(rateHz) : rateHz)
        {
            Step = lead.Min(part => Math.Abs(part.Scale)),
            StatedUnit = lead[0].Unit,
        };
    }

    /// <summary>A lead may come twice, as in a printout's short strip and long one. The longest is then read.</summary>
    private Sequence[] Readable(IEnumerable<Sequence> ofLead)
    {
        Sequence[] parts = [.. ofLead];
        if (parts.Zip(parts.Skip(1)).All(pair => Follows(pair.First, pair.Second)))
        {
            return parts;
        }

        Note($"'{parts[0].Lead}' has sequences that overlap or differ in rate; only the longest is read");
        return [parts.MaxBy(part => part.Samples * part.PeriodSeconds)!];

        static bool Follows(Sequence first, Sequence second) =>
            second.PeriodSeconds == first.PeriodSeconds
            && second.StartSeconds > first.EndSeconds - (first.PeriodSeconds / 2);
    }
}
