using QtPatch.Ecg;

namespace QtPatch.Report;

/// <summary>The signal behind the numbers: the averaged beat with the highest QTc, and the strips.</summary>
internal static class SignalSections
{
    public static Markup DrawAverage(ReportData data) => data.Highest is { Beat: AveragedBeat beat } highest
        ? new Markup()
            .Add($"<section class='whole'><h2>The averaged beat with the highest QTc</h2>")
            .Add($"<p>QTc {highest.Qtc.ToString()} at {data.Info.Timeline.Moment(highest.TimeMs)}.</p>")
            .Add($"{BeatChart.Draw(beat, data.BaselineBeat, data.Info.LeadNames)}</section>")
        : new Markup();

    public static Markup DrawStrips(ReportData data)
    {
        List<(string Caption, Strip Strip)> strips = [.. data.Strips.Captioned];
        if (data.First is { Strip: Strip first })
        {
            strips.Add((data.First.Qtc is { } qtc ? $"First measurement, QTc {qtc}" : "Not measured", first));
        }

        if (data.Highest is { Strip: Strip highest } && data.Highest != data.First)
        {
            strips.Add(($"Highest QTc, {data.Highest.Qtc}", highest));
        }

        var section = new Markup();
        if (strips.Count == 0)
        {
            return section;
        }

        section.Add($"<section><h2>ECG strips</h2><p>Each QT is shaded from QRS onset to T end and given in ms, ")
            .Add($"with ticks at the J point and the T peak. A dash is a beat that was not measured.</p>");
        foreach (var same in strips.GroupBy(strip => strip.Strip.StartMs).OrderBy(same => same.Key))
        {
            string moment = data.Info.Timeline.Moment(same.Key);
            string caption = string.Join(" · ", same.Select(strip => strip.Caption).Prepend(moment));
            Markup paper = Draw(same.First().Strip, $"ECG at {caption}", data.Info);
            section.Add($"<div class='whole'><h3>{caption}</h3>{paper}</div>");
        }

        return section.Add($"</section>");
    }

    public static Markup Draw(Strip strip, string description, ReportInfo info)
    {
        bool isRaw = strip.IsRaw || !info.AreStripsFiltered;
        string filters = isRaw ? "only mains hum removed" : "filtered above 20 Hz, which blunts the QRS";
        return EcgPaper.Draw(isRaw ? Hum.Remove(strip) : strip, description)
            .Add($"<p class='scale'>25 mm/s and 10 mm/mV at full size; {filters}</p>");
    }
}
