using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Simulator;

namespace QtPatch.Analysis.Fitting;

/// <summary>A resting ECG of leads I, II and V5, with the QT that a hospital's machine read on all twelve.</summary>
internal sealed record MachineReadEcg(string Patient, double QtMs, double RrMs, CapturedSignal Signal)
{
    // If the machine's RR is further from the chain's than this, one of them has miscounted the beats.
    private const double LargestRrDifference = 0.1;

    private static readonly string[] LeadNames = ["ii", "v5", "i"];

    /// <summary>The folder's labels.csv has the columns record, qt_ms and rr_ms.</summary>
    public static IReadOnlyList<(string Path, double QtMs, double RrMs)> LabelsIn(string folder)
    {
        using var file = new StreamReader(Path.Combine(folder, "labels.csv"));
        using var table = new CsvReader(file, new CsvConfiguration(CultureInfo.InvariantCulture));
        var row = new { record = "", qt_ms = 0.0, rr_ms = 0.0 };
        return [.. table.GetRecords(row).Select(at => (Path.Combine(folder, at.record), at.qt_ms, at.rr_ms))];
    }

    public static MachineReadEcg Of((string Path, double QtMs, double RrMs) label)
    {
        Leads leads = Recording.Open(label.Path).SelectLeads(LeadNames);
        var source = new RecordingSource(leads.RateHz, leads.ReadAll());
        var signal = new CapturedSignal(source, 0, leads.Recording.DurationSeconds);
        return new MachineReadEcg($"chapman {leads.Recording.Name}", label.QtMs, label.RrMs, signal);
    }

    /// <summary>In leads II and V5, as a patch would have them.</summary>
    public LabelledResult Score(short[] modelWeights) =>
        new(QtMs, RrMs, Signal.Measure(modelWeights, leadCount: 2).AllWindows.FirstOrDefault());

    /// <summary>An example for each lead. The QRS onset of all three together stands for the machine's.</summary>
    public IEnumerable<MarkedAverage> Examples(double weight) =>
        from found in Signal.Measure(modelWeights: []).Windows
        where Math.Abs(found.Window.RrMs - RrMs) < LargestRrDifference * RrMs
        from lead in Enumerable.Range(0, LeadNames.Length)
        where (found.Average.LeadMask & (1 << lead)) != 0
        let tEndMs = found.Average.OnsetMs + QtMs
        select new MarkedAverage(Patient, OneLead(found.Average, lead), tEndMs, weight);

    private static AveragedBeat OneLead(AveragedBeat average, int lead)
    {
        var single = new AveragedBeat(1);
        single.CopyFrom(average);
        average.Microvolts[lead].CopyTo(single.Microvolts[0], 0);
        single.LeadMask = 1;
        return single;
    }
}
