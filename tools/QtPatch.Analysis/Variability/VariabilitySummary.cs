using QtPatch.Analysis.Signals;

namespace QtPatch.Analysis.Variability;

/// <summary>What `variability --json` prints. What was not measured is null, and a reason says why.</summary>
internal sealed class VariabilitySummary(string name, VariabilityAnalysis analysis)
{
    /// <summary>The version of this and of the files written beside it.</summary>
    public int Format { get; } = 1;

    public string Name => name;

    public long Beats => analysis.BeatCount;

    /// <summary>The intervals from one normal beat to the next.</summary>
    public long NnIntervals => Rr.Beats;

    public double? SdnnMs => Rr.SdMs;

    public double? RmssdMs => Rr.RmssdMs;

    public double? Qtvi => analysis.Qtvi.Rounded();

    public string? QtviReason => analysis.QtviReason;

    public IntervalSummary Rr => new(analysis.Of(Interval.Rr));

    public IntervalSummary Qt => new(analysis.Of(Interval.Qt));

    public IntervalSummary Qtc => new(analysis.Of(Interval.Qtc));

    public IntervalSummary Rt => new(analysis.Of(Interval.Rt));

    public IntervalSummary QtPeak => new(analysis.Of(Interval.QtPeak));

    public IntervalSummary RtPeak => new(analysis.Of(Interval.RtPeak));

    internal sealed class IntervalSummary(IntervalVariability result)
    {
        private readonly Spectrum? _spectrum = result.Spectrum;

        public long Beats => result.BeatCount;

        public int Segments => result.SegmentCount;

        public double? MeanMs => result.MeanMs.Rounded();

        public double? SdMs => result.SdMs.Rounded();

        public double? RmssdMs => result.RmssdMs.Rounded();

        public double? VlfMs2 => (_spectrum?.VlfMs2).Rounded();

        public double? LfMs2 => (_spectrum?.LfMs2).Rounded();

        public double? HfMs2 => (_spectrum?.HfMs2).Rounded();

        public double? LfNu => (_spectrum?.LfNu).Rounded();

        public double? HfNu => (_spectrum?.HfNu).Rounded();

        public double? LfHfRatio => (_spectrum?.LfHfRatio).Rounded();

        public double? PeakHz => (_spectrum?.PeakHz).Rounded();

        public string? Reason => result.Reason;
    }
}
