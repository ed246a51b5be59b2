using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>The signal behind the numbers: the averaged beat with the highest QTc, and the strips.</summary>
internal static class SignalSections
{
    public static Markup DrawAverage(ReportData data) => data.Highest is { Beat: AveragedBeat beat } highest
        ? new Markup()
            .Add($"<section class='whole'><h2>The averaged beat with the highest QTc</h2>")
            .Add($"<p>QTc {highest.QtcMs} ms at {data.Info.Timeline.Moment(highest.TimeMs)}.</p>")
            .Add($"{BeatChart.Draw(beat, data.BaselineBeat, data.Info.LeadNames)}</section>")
        : new Markup();

    public static Markup DrawStrips(ReportData data)
    {
        List<(string Caption, Strip Strip)> strips = [.. data.Strips];
        if (data.First is { Strip: Strip first })
        {
            string caption = data.Highest is null ? "Not measured" : $"First measurement, QTc {data.First.QtcMs} ms";
            strips.Add((caption, first));
        }

        if (data.Highest is { Strip: Strip highest } && data.Highest != data.First)
        {
            strips.Add(($"Highest QTc, {data.Highest.QtcMs} ms", highest));
        }

        var section = new Markup();
        if (strips.Count == 0)
        {
            return section;
        }

        string filters = data.Info.AreStripsFiltered
            ? "The patch has removed hum and what lies above 20 Hz, which blunts the QRS."
            : "Only mains hum has been removed.";
        section.Add($"<section><h2>ECG strips</h2><p>25 mm/s and 10 mm/mV when printed at full size. Each QT is ")
            .Add($"shaded from QRS onset to T end and given in ms, with ticks at the J point and the T peak. ")
            .Add($"A dash is a beat that was not measured. {filters}</p>");
        foreach (var same in strips.GroupBy(strip => strip.Strip.StartMs).OrderBy(same => same.Key))
        {
            string caption = string.Join(" · ", [data.Info.Timeline.Moment(same.Key), .. same.Select(s => s.Caption)]);
            Strip strip = data.Info.AreStripsFiltered ? same.First().Strip : Hum.Remove(same.First().Strip);
            section.Add($"<div class='whole'><h3>{caption}</h3>{EcgPaper.Draw(strip, $"ECG at {caption}")}</div>");
        }

        return section.Add($"</section>");
    }
}
