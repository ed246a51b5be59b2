using QtPatch.Results;

namespace QtPatch.Report;

/// <summary>The signal behind the numbers: the averaged beat with the highest QTc, and the strips.</summary>
internal static class SignalSections
{
    private const int MostRoutineStrips = 6;
    private const int MostSymptomStrips = 8;

    public static Markup DrawAverage(ReportContent content) => content.Exhibits.Highest is { Beat: { } beat } highest
        ? new Markup()
            .Add($"<section class='whole'><h2>The averaged beat with the highest QTc</h2>")
            .Add($"<p>QTc {highest.Qtc.ToString()} at {content.Timeline.Moment(highest.TimeMs)}.</p>")
            .Add($"{BeatChart.Draw(beat, content.Exhibits.BaselineBeat, content.Info.LeadNames)}</section>")
        : new Markup();

    public static Markup DrawStrips(ReportContent content)
    {
        Exhibits exhibits = content.Exhibits;
        (Symptom Symptom, Strip Strip)[] ofSymptoms =
            [.. exhibits.OfSymptoms.Where(kept => content.Statistics.Symptoms.Contains(kept.Symptom))];
        List<(string Caption, Strip Strip)> strips =
        [
            .. Routine(content),
            .. Spread.Thin(ofSymptoms, MostSymptomStrips, kept => kept.Symptom.TimeMs, kept => kept.Symptom.IsSerious)
                .Select(kept => ($"Symptom: {kept.Symptom.Text}", kept.Strip)),
        ];
        int unprinted = exhibits.Routine.Count + ofSymptoms.Length - strips.Count;
        if (exhibits.First is { Strip: Strip first })
        {
            strips.Add((exhibits.First.Qtc is { } qtc ? $"First measurement, QTc {qtc}" : "Not measured", first));
        }

        if (exhibits.Highest is { Strip: Strip highest } && exhibits.Highest != exhibits.First)
        {
            strips.Add(($"Highest QTc, {exhibits.Highest.Qtc}", highest));
        }

        var section = new Markup();
        if (strips is [])
        {
            return section;
        }

        string others = unprinted == 0 ? "" : $" These are from across the time; {unprinted} more are not printed.";
        section.Add($"<section><h2>ECG strips</h2><p>Each QT is shaded from QRS onset to T end and given in ms, ")
            .Add($"with ticks at the J point and the T peak. A dash is a beat that was not measured.{others}</p>");
        foreach (var same in strips.GroupBy(strip => strip.Strip.StartMs).OrderBy(same => same.Key))
        {
            string caption = Page.Join([content.Timeline.Moment(same.Key), .. same.Select(strip => strip.Caption)]);
            section.Add($"<div class='whole'>{Draw(same.First().Strip, caption, content.Info)}</div>");
        }

        return section.Add($"</section>");
    }

    public static Markup Draw(Strip strip, string caption, ReportInfo info)
    {
        string filters = IsRaw(strip, info) ? "hum removed" : "20 Hz filter, which blunts the QRS";
        return new Markup()
            .Add($"<p class='caption'><b>{caption}</b> <small>25 mm/s, 10 mm/mV, {filters}</small></p>")
            .Add($"{EcgPaper.Draw(Cleaned(strip, info), caption)}");
    }

    public static Strip Cleaned(Strip strip, ReportInfo info) =>
        IsRaw(strip, info) ? Hum.Remove(NoContact.Blank(strip)) : NoContact.Blank(strip);

    private static bool IsRaw(Strip strip, ReportInfo info) => strip.IsRaw || !info.AreStripsFiltered;

    private static IEnumerable<(string Caption, Strip Strip)> Routine(ReportContent content)
    {
        long? firstDoseMs = content.Statistics.Doses is [var first, ..] && content.Statistics.Outside.DurationMs == 0
            ? first.Dose.TimeMs
            : null;
        List<Strip> all = content.Exhibits.Routine;
        Strip? undosed = all.FindLast(strip => strip.StartMs < firstDoseMs);
        foreach (Strip strip in Spread.Thin(all, MostRoutineStrips, strip => strip.StartMs, strip => strip == undosed))
        {
            QtcValue? qtc = content.Statistics.Windows.Log.Within(strip.StartMs, strip.StartMs + 1).Peak()?.Qtc;
            string name = strip == undosed ? "Before the first logged dose" : "Routine strip";
            yield return (qtc is null ? name : $"{name}, QTc {qtc}", strip);
        }
    }
}
