using QtPatch.Ecg;
using QtPatch.Results;
using QtPatch.Simulator;

namespace QtPatch.Analysis.Fitting;

/// <summary>Synthetic hearts over the whole range of QT, rate and shape, which no database covers.</summary>
internal static class SyntheticExamples
{
    private const string Patient = "synthetic";
    private const int Beats = 9;
    private const int BigeminyPercent = 15;
    private const int HighPassPercent = 25;

    /// <summary>Null if the heart of this seed gave no averaged beat.</summary>
    public static MarkedAverage? Of(int seed)
    {
        var random = new Random(seed);
        HeartState state = RandomState(random);
        var noise = new Interference { NoiseMicrovolts = 10 };
        var heart = new SyntheticHeart(1, seed) { State = _ => state, Interference = _ => noise };
        List<TrueBeat> truth = [];
        heart.BeatStarted += truth.Add;
        double seconds = Math.Min(Beats * (1 + state.EctopicChance) * 60 / state.RateBpm, 14);
        double[] lead = heart.Record(seconds, 1000.0 / Timebase.PeriodMs)[0];
        if (random.Next(100) < HighPassPercent && state.TShape is TShape.Upright or TShape.Inverted)
        {
            PulseAverage.HighPass(lead, cornerHz: 0.3 + random.NextDouble());
        }

        TrialResults results = CapturedSignal.Unconverted(lead).Measure(modelWeights: []);

        // The detector may have taken a tall T wave for a beat, or the premature beats for the usual ones.
        if (results.Windows is not [(_, AveragedBeat average)]
            || Math.Abs((average.RrMs * state.RateBpm / 60_000) - 1) > 0.1
            || results.Beats.LastOrDefault(found => found.Status != QtStatus.Ectopic) is not { } last)
        {
            return null;
        }

        TrueBeat beat = truth.MinBy(beat => Math.Abs(beat.RPeakSeconds - last.RPeakSeconds()))!;
        double tEndMs = average.OnsetMs + average.QrMs + (1000 * (beat.TEndSeconds - last.RPeakSeconds()));
        return beat.IsEctopic ? null : new MarkedAverage(Patient, average, tEndMs, CopiesOf(average, beat.QtMs));
    }

    /// <summary>
    /// A long wave that is cut off is the worst to miss. One under the P wave of a fast heart counts little, since it
    /// looks much like a healthy wearer's exercise.
    /// </summary>
    private static int CopiesOf(AveragedBeat average, double qtMs) =>
        Qtc.Correct(QtcFormula.Fridericia, (int)qtMs, average.RrMs) switch
        {
            > 740 => 0,
            <= 500 => 4,
            _ when average.IsCutShort && qtMs > TWaveCheck.LastMs(average) => 12,
            _ when average.RrMs < 540 => 1,
            _ => 6,
        };

    private static HeartState RandomState(Random random)
    {
        double Between(double lowest, double highest) => lowest + ((highest - lowest) * random.NextDouble());

        // In a third of the hearts the T wave runs into the next P wave, and in another third P is close behind it.
        bool isBigeminy = random.Next(100) < BigeminyPercent;
        double qtMs = Between(250, 790), tMicrovolts = Between(70, 500);
        double restMs = (isBigeminy ? 2 : random.Next(3)) switch
        {
            0 => Between(-270, 0),
            1 => Between(0, 150),
            _ => Between(0, isBigeminy ? 700 : 1300),
        };
        double rrMs = Math.Clamp((1.09 * qtMs) + 100 + restMs, Between(380, 460), 2000);
        return new HeartState
        {
            QtMs = qtMs,
            RateBpm = 60_000 / rrMs,
            EctopicChance = isBigeminy ? 1 : 0,
            TShape = (TShape)random.Next((int)TShape.Flat),
            QrsShape = (QrsShape)random.Next((int)QrsShape.Wide + (qtMs > 380 ? 1 : 0)),
            TMicrovolts = tMicrovolts,
            PMicrovolts = random.Next(8) == 0 ? 0 : Between(40, 180),
            UMicrovolts = random.Next(3) == 0 && rrMs - qtMs > 380 ? tMicrovolts * Between(0, 0.25) : 0,
        };
    }
}
