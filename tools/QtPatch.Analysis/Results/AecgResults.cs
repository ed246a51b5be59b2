using QtPatch.Ecg;
using QtPatch.Records.Aecg;
using QtPatch.Results;

namespace QtPatch.Analysis;

/// <summary>NAME.aecg.xml: the leads that were measured, with each beat's marks and the summary's medians.</summary>
/// <param name="writer">Has written the leads, from <see cref="RunInfo.FromMs"/> on.</param>
internal sealed class AecgResults(AecgWriter writer, RunInfo run)
{
    private readonly AecgMarks _marks =
        writer.BeginMarks($"QtPatch {typeof(AecgResults).Assembly.GetName().Version?.ToString(3)}");

    private string Formula => run.Settings.QtcFormula.ToString();

    public void Add(Beat beat)
    {
        beat = beat.Shifted(-run.FromMs);
        using IDisposable inBeat = _marks.WithinBeat();
        _marks.AddWave(AecgMarks.QrsWave, beat.OnsetSeconds(), beat.JPointSeconds());
        _marks.AddPeak(AecgMarks.RWave, beat.RPeakSeconds());
        _marks.AddPeak(AecgMarks.TWave, beat.TPeakSeconds());
        _marks.AddWave(AecgMarks.TWave, onset: null, beat.TEndSeconds());
        _marks.AddInterval("RR", beat.RrMs.OrNull());
        _marks.AddInterval("QT", beat.QtMs.OrNull());
        _marks.AddQtc(beat.QtcMs.OrNull(), Formula);
    }

    public void Finish(Summary summary)
    {
        _marks.AddInterval("PR", summary.PrMs);
        _marks.AddInterval("QRS", summary.QrsMs);
        _marks.AddInterval("QT", summary.QtMs);
        _marks.AddQtc(summary.QtcMs, Formula);
        writer.Finish();
    }
}
