using System.CommandLine;
using System.Globalization;
using QtPatch.Analysis;
using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Results;

namespace QtPatch.Cli;

/// <summary>A baseline from outside the recording, and the leads and the averaged beat that gave it, if any.</summary>
internal sealed record OutsideBaseline(Baseline Baseline, Leads? Leads = null, AveragedBeat? Beat = null);

/// <summary>Takes a baseline as a number, or measures it in another recording.</summary>
internal sealed class BaselineOption(Command command)
{
    private const int LeastMs = 250;
    private const int MostMs = 700;

    private readonly Option<string?> _option = command.With(new Option<string?>("--baseline")
    {
        Description = "The QTc before the dose, by the same formula, or a recording from then. "
            + "The default is learnt from each input's first minutes.",
        HelpName = "MS_OR_RECORDING",
    }.Requiring(
        text => !string.IsNullOrWhiteSpace(text) && NumberIn(text) is null or (>= LeastMs and <= MostMs),
        $"must be a QTc from {LeastMs} to {MostMs} ms, or a recording; write ./NAME for one whose name is a number"));

    /// <summary>Null if the option was not given.</summary>
    public OutsideBaseline? Read(ParseResult args, MeasureOptions measure, Terminal terminal)
    {
        if (args.GetValue(_option) is not string text)
        {
            return null;
        }

        if (NumberIn(text) is double qtcMs)
        {
            return new OutsideBaseline(new Baseline(Wording.Whole(qtcMs), BaselineSource.Given));
        }

        Leads leads = measure.Open(text, args, terminal, isWhole: true);
        RunInfo run = measure.Describe(leads, args);
        var statistics = new StatisticsBuilder(run.Settings);
        var firstBeat = new FirstMeasuredBeat(statistics);
        measure.Measure(leads, args, firstBeat, done => terminal.Progress(run.Name, done));

        // A bound would make every rise look larger, and the median of a minority says little.
        WindowTotals windows = statistics.Build().Windows;
        return windows.MeasuredMs > windows.BoundMs && windows.Qtc.WholeMedian is int medianMs
            ? new OutsideBaseline(new Baseline(medianMs, BaselineSource.Recording, run.Name), leads, firstBeat.Beat)
            : throw new CommandException($"{text}: gives no sure QTc for a baseline; give a reader's as a number");
    }

    private static double? NumberIn(string text) => double.TryParse(
        text.Replace("ms", "").Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        ? number
        : null;

    private sealed class FirstMeasuredBeat(IResultListener next) : ResultRelay(next)
    {
        public AveragedBeat? Beat { get; private set; }

        public override void OnAverage(AveragedBeat average) =>
            Beat ??= average.QtMs == Measure.Absent ? null : average.Copy();
    }
}
