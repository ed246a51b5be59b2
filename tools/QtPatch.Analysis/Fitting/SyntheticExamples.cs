using QtPatch.Ecg;
using QtPatch.Results;
using QtPatch.Simulator;

namespace QtPatch.Analysis.Fitting;

/// <summary>Synthetic hearts over the whole range of QT, rate and shape, which no database covers.</summary>
internal static class SyntheticExamples
{
    private const string Patient = "synthetic";
    private const double Seconds = 9;
    private const int CutShortPercent = 15;

    // Against one lead of a real ECG. A wave that runs into the next P is the worst to miss, and the databases lack it.
    private const double Weight = 0.6;
    private const double WeightIfHidden = 2;

    /// <summary>Null if the heart of this seed gave no averaged beat.</summary>
    public static MarkedAverage? Of(int seed)
    {
        var random = new Random(seed);
        HeartState state = RandomState(random);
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
        double tEndMs = average.OnsetMs + average.QrMs + (1000 * (beat.TEndSeconds - peakSeconds));
        if (random.Next(100) < CutShortPercent)
        {
            // As a premature beat would, soon after the T wave.
            int cut = (int)(tEndMs + random.Next(20, 200)) / AveragedBeat.SamplePeriodMs;
            average.Length = Math.Min(average.Length, cut);
        }

        bool isHidden = tEndMs > TWaveCheck.LastVisibleMs(average);
        return new MarkedAverage(Patient, average, tEndMs, isHidden ? WeightIfHidden : Weight);
    }

    private static HeartState RandomState(Random random)
    {
        // In a third of the hearts the T wave runs into the next P wave, and in another third P is close behind it.
        double qtMs = double.Lerp(250, 780, random.NextDouble());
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
            PMicrovolts = random.Next(8) == 0 ? 0 : double.Lerp(40, 180, random.NextDouble()),
            UMicrovolts = random.Next(3) == 0 && rrMs - qtMs > 380 ? tMicrovolts * random.NextDouble() / 4 : 0,
        };
    }
}
