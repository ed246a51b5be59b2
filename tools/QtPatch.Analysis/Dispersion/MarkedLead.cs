using QtPatch.Ecg;

namespace QtPatch.Analysis.Dispersion;

/// <summary>One lead's averaged beat with the firmware's marks, in ms from its first sample. NaN is no mark.</summary>
internal sealed record MarkedLead(
    LeadAverage Average, QtStatus Status, double OnsetMs, double JMs, double QtMs, double TMicrovolts)
{
    /// <summary>Marks a lead on its own. The parabola method brings the checks of Özçakır 3.6.2 with it.</summary>
    public static MarkedLead Of(LeadAverage average, int rrMs, TEndMethod method)
    {
        var beat = new AveragedBeat(1) { Length = average.Microvolts.Length, LeadMask = 1, RrMs = rrMs };
        for (int i = 0; i < beat.Length; i++)
        {
            beat.Microvolts[0][i] = short.CreateSaturating(Math.Round(average.Microvolts[i]));
        }

        var delineator = new Delineator(1, method);
        delineator.SetNoise(0, short.CreateSaturating(average.NoiseMicrovolts), average.BeatCount);
        QtStatus status = delineator.Delineate(beat, isOnlyWindow: true);

        double onsetMs = OrNaN(beat.OnsetMs);
        double tMicrovolts = average.MicrovoltsAt(onsetMs + OrNaN(beat.QtPeakMs));
        return new MarkedLead(
            average, status, onsetMs, onsetMs + OrNaN(beat.QrsMs), OrNaN(beat.QtMs), tMicrovolts);
    }

    private static double OrNaN(int ms) => ms == Measure.Absent ? double.NaN : ms;
}
