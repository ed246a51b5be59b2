using System.Security.Cryptography;
using System.Text;
using QtPatch.Simulator;

namespace QtPatch.Analysis.Fitting;

/// <summary>
/// A whole fit in miniature, which needs no database. Its digest changes with anything that shapes the weights: the
/// chain up to the model's inputs, the variations, the model's layers and the trainer.
/// </summary>
internal static class Recipe
{
    private const int Hearts = 24;
    private const int Seconds = 20;
    private const int RateHz = 250;
    private const int Examples = 1000;
    private const int Steps = 50;

    public static string Digest()
    {
        MarkedAverage[] recorded = [.. Enumerable.Range(0, Hearts).SelectMany(Recorded)];
        MarkedAverage[] synthetic =
            [.. Enumerable.Range(0, Hearts).Select(SyntheticExamples.Of).OfType<MarkedAverage>()];
        Example[] examples = TrainingData.MakeExamples(recorded, synthetic, Examples, ModelFit.ShippedSeed);
        short[] weights = new ModelTrainer(ModelFit.ShippedSeed).Fit(examples, Steps);
        string all = $"{string.Join(' ', examples.SelectMany(example => example.Inputs))} {string.Join(' ', weights)}";
        return Convert.ToHexString(SHA256.HashData(Encoding.ASCII.GetBytes(all)), 0, 8);
    }

    /// <summary>An untidy heart that stands in for a database's record, and goes the same way.</summary>
    private static IEnumerable<MarkedAverage> Recorded(int seed)
    {
        var state = new HeartState
        {
            RateBpm = 45 + (4 * seed),
            QtMs = 440 - (7 * seed),
            QrsShape = (QrsShape)(seed % 4),
            TShape = (TShape)(seed % 5),
            EctopicChance = seed % 3 * 0.1,
            Irregularity = seed % 2 * 0.08,
        };
        var noise = new Interference { NoiseMicrovolts = 5 + (seed % 7 * 15), WanderMicrovolts = 200 };
        var heart = new SyntheticHeart(1, seed) { State = _ => state, Interference = _ => noise };
        var signal = new CapturedSignal(new RecordingSource(RateHz, heart.Record(Seconds, RateHz)), 0, Seconds);
        return signal.Measure(modelWeights: []).Windows.Select(found =>
            new MarkedAverage("", found.Average, found.Average.OnsetMs + state.QtMs.Value, Weight: 1));
    }
}
