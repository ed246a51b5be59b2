using QtPatch.Records.Reading;

namespace QtPatch.Records.Aecg;

/// <summary>An HL7 annotated ECG. Each lead's sequences are placed by their own times, with gaps between.</summary>
internal sealed class AecgRecording : Recording
{
    // Each sequence that lies before the one that it follows in time costs a pass over the file.
    private const long MostBytesReadAgain = 1L << 30;

    private readonly Sequence[][] _leads;
    private readonly double _originSeconds;

    public AecgRecording(string path, ReadOptions options)
        : base(path)
    {
        using var file = new AecgXml(path);
        var scan = new AecgScan(path, file);
        Sequence[] stored = [.. scan.Sequences.Where(part => part.Samples > 0)];
        if (stored.Length == 0)
        {
            string codes = string.Join(", ", scan.OtherCodes.Select(code => Excerpt.Of(code)));
            string found = codes == "" ? "" : $"; the codes of its sequences are {codes}";
            throw new RecordException(
                path, $"is an aECG file, but holds no rhythm series with samples of a lead{found}");
        }

        _leads = [.. AtSettledRate(stored, options).GroupBy(part => part.Lead).Select(lead => InOrder([.. lead]))];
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

    /// <summary>Only the increments are corrected: the times at which the sequences start are the clock's.</summary>
    private Sequence[] AtSettledRate(Sequence[] stored, ReadOptions options)
    {
        double statedPeriod = stored[0].PeriodSeconds;
        double rateHz = SettleRate(1 / statedPeriod, options);
        double period = rateHz == 1 / statedPeriod ? statedPeriod : 1 / rateHz;
        Sequence[] settled = Array.ConvertAll(
            stored, part => part.PeriodSeconds == statedPeriod ? part with { PeriodSeconds = period } : part);
        Array.ForEach(settled, part => Limits.CheckRate(Path, 1 / part.PeriodSeconds));
        return settled;
    }

    private Sequence[] InOrder(Sequence[] ofLead)
    {
        Sequence[] ordered = SequenceOrder.Of(ofLead, Note);
        int stepsBack = ordered.Zip(ordered.Skip(1)).Count(pair => pair.Second.DigitsIndex < pair.First.DigitsIndex);
        return stepsBack <= 1 || stepsBack * new FileInfo(Path).Length <= MostBytesReadAgain
            ? ordered
            : throw new RecordException(
                Path, $"{stepsBack} of its sets are out of order, which is too many for its size; sort them by time");
    }
}
