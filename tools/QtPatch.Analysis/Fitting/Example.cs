using QtPatch.Ecg;

namespace QtPatch.Analysis.Fitting;

/// <summary>What the firmware's model would be given for one lead of a beat, and the answer.</summary>
/// <param name="Inputs">The values of the model's input maps, one map after the other.</param>
/// <param name="TEndMs">From the first sample that the model sees.</param>
internal sealed record Example(string Patient, sbyte[] Inputs, float TEndMs)
{
    // The crossing that marks the end lies a little before the true one, and pulls the reading about this far short.
    private const double LateMs = 2;

    public static FeatureMap[] MapsOf(ModelInputs inputs) => [inputs.Slopes, inputs.Heights, inputs.Timing];

    public static Example Of(MarkedAverage marked)
    {
        AveragedBeat beat = marked.Beat;
        var trace = new Trace(beat.Microvolts[0]);
        int levelAt = (beat.OnsetMs / Timebase.PeriodMs) - Delineator.LevelBeforeOnset;
        trace.Set(0, levelAt, levelAt);
        var inputs = new ModelInputs(new NoPacer());
        inputs.Load(beat, trace);
        short[] values = [.. MapsOf(inputs).SelectMany(map => map.Values)];
        double tEndMs = marked.TEndMs + LateMs - (ModelInputs.FirstSample * Timebase.PeriodMs);
        return new Example(marked.Patient, Array.ConvertAll(values, value => (sbyte)value), (float)Math.Round(tEndMs));
    }
}
