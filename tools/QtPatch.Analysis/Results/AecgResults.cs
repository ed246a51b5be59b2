using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Records.Aecg;
using QtPatch.Results;

namespace QtPatch.Analysis;

/// <summary>NAME.aecg.xml: the leads that were measured, with each beat's marks and the summary's medians.</summary>
internal sealed class AecgResults
{
    private readonly AecgWriter _writer;
    private readonly AecgMarks _marks;

    public AecgResults(Leads leads, Stream file, Action<double> progress)
    {
        _writer = new AecgWriter(leads, () => file, _ => { }, progress);
        _marks = _writer.BeginMarks($"QtPatch {typeof(AecgResults).Assembly.GetName().Version?.ToString(3)}");
    }

    public void Add(Beat beat)
    {
        using IDisposable inBeat = _marks.WithinBeat();
        _marks.AddWave(AecgMarks.QrsWave, beat.OnsetSeconds(), beat.JPointSeconds());
        _marks.AddPeak(AecgMarks.RWave, beat.RPeakSeconds());
        _marks.AddPeak(AecgMarks.TWave, beat.TPeakSeconds());
        _marks.AddWave(AecgMarks.TWave, onset: null, beat.TEndSeconds());
        _marks.AddInterval("RR", beat.RrMs.OrNull());
        _marks.AddInterval("QT", beat.QtMs.OrNull());
        _marks.AddInterval("QTc", beat.QtcMs.OrNull());
    }

    public void Finish(Summary summary)
    {
        _marks.AddInterval("PR", summary.PrMs);
        _marks.AddInterval("QRS", summary.QrsMs);
        _marks.AddInterval("QT", summary.QtMs);
        _marks.AddInterval("QTc", summary.QtcMs);
        _writer.Finish();
    }
}
