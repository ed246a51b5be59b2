using QtPatch.Ecg;
using QtPatch.Simulator;

namespace QtPatch.Analysis.Fitting;

/// <summary>Synthetic hearts over the whole range of QT, rate and shape, which no database covers.</summary>
internal static class SyntheticExamples
{
    private const string Patient = "synthetic";
    private const double Seconds = 9;

    /// <summary>Null if the heart of this seed gave no averaged beat.</summary>
    public static MarkedAverage? Of(int seed)
    {
        HeartState state = RandomState(new Random(seed));
        var noise = new Interference { NoiseMicrovolts = 10 };
        var heart = new SyntheticHeart(1, seed) { State = _ => state, Interference = _ => noise };
        List<TrueBeat> truth = [];
        heart.BeatStarted += truth.Add;
        TrialResults results = new CapturedSignal(heart, 0, Seconds).Measure(RankerTrainer.Untrained);
        if (results.Windows is not [(_, AveragedBeat average)])
        {
            return null;
        }

        // The detector may have taken a tall T wave for a beat.
        if (Math.Abs(average.RrMs - (60_000 / state.RateBpm)) > 20)
        {
            return null;
        }

        double peakSeconds = results.Beats[^2].RPeakSeconds();
        TrueBeat beat = truth.MinBy(beat => Math.Abs(beat.RPeakSeconds - peakSeconds))!;
        return new MarkedAverage(
            Patient, average, average.OnsetMs + average.QrMs + (1000 * (beat.TEndSeconds - peakSeconds)), Weight: 1);
    }

    private static HeartState RandomState(Random random)
    {
        // In a third of the hearts the T wave runs into the next P wave, and in another third P is close behind it.
        double qtMs = double.Lerp(280, 750, random.NextDouble());
        double tMicrovolts = double.Lerp(100, 500, random.NextDouble());
        double restMs = random.Next(3) switch
        {
            0 => -270 * random.NextDouble(),
            1 => 150 * random.NextDouble(),
            _ => 1100 * random.NextDouble(),
        };
        double rrMs = Math.Clamp(Math.Max(400, (1.09 * qtMs) + 100) + restMs, 400, 60_000 / 35.0);
        return new HeartState
        {
            QtMs = qtMs,
            RateBpm = 60_000 / rrMs,
            TShape = (TShape)random.Next((int)TShape.Flat),
            QrsShape = (QrsShape)random.Next((int)QrsShape.Wide + (qtMs > 380 ? 1 : 0)),
            TMicrovolts = tMicrovolts,
            PMicrovolts = double.Lerp(60, 180, random.NextDouble()),
            UMicrovolts = random.Next(3) == 0 && rrMs - qtMs > 380 ? tMicrovolts * random.NextDouble() / 4 : 0,
        };
    }
}
