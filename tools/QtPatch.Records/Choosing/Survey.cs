namespace QtPatch.Records.Reading;

/// <summary>Reads signals from their start until a minute's worth of beats has come, to find their shapes.</summary>
internal static class Survey
{
    /// <summary>Where no beats come, it gives up after this many in all: 11 hours of two leads at 250 Hz.</summary>
    public const int MostSamples = 20_000_000;

    private const int EnoughStretches = 30;
    private const int BlockSamples = 1024;

    /// <summary>A shape for each signal. Those of one rate are read together.</summary>
    public static Dictionary<int, SignalShape> Of(Recording recording, IEnumerable<int> signals)
    {
        Dictionary<int, SignalShape> shapes = [];
        foreach (IGrouping<double, int> alike in signals.GroupBy(index => recording.Signals[index].RateHz))
        {
            var leads = new Leads(recording, [.. alike]);
            using SampleReader reader = leads.Open();
            SignalShape[] found = Of([.. leads.Signals.Select(signal => signal.Name)], alike.Key, reader.Read);
            foreach ((int index, SignalShape shape) in alike.Zip(found))
            {
                shapes[index] = shape;
            }
        }

        return shapes;
    }

    /// <param name="read">Fills a block, as <see cref="SampleReader.Read"/> does.</param>
    public static SignalShape[] Of(string[] names, double rateHz, Func<double[][], int> read)
    {
        SignalShape[] shapes = Array.ConvertAll(names, _ => new SignalShape(rateHz));
        double[][] block = Array.ConvertAll(names, _ => new double[BlockSamples]);

        // What is not an ECG by its name must not end the survey before the ECG has begun.
        Func<string, bool> decides = names.Any(LeadNames.IsEcg) ? LeadNames.IsEcg : name => !LeadNames.IsOther(name);
        SignalShape[] deciding = [.. shapes.Where((_, index) => decides(names[index]))];
        for (long samples = 0; samples < MostSamples && !deciding.Any(HasEnough);)
        {
            int count = read(block);
            if (count == 0)
            {
                break;
            }

            for (int signal = 0; signal < shapes.Length; signal++)
            {
                shapes[signal].Add(block[signal].AsSpan(0, count));
            }

            samples += count * shapes.Length;
        }

        Array.ForEach(shapes, shape => shape.Finish());
        return shapes;
    }

    /// <summary>
    /// The candidates that look most like an ECG, or else the only one that is a wave. Empty if in doubt.
    /// </summary>
    public static T[] Choose<T>(T[] candidates, Func<T, SignalShape> shapeOf, Func<T, bool> mayBeEcg)
    {
        T[] beating = Array.FindAll(candidates, candidate => shapeOf(candidate).IsEcg);
        beating = beating.Length > 0 ? beating : Array.FindAll(candidates, one => shapeOf(one).HasDeflections);
        if (beating.Length > 0)
        {
            return beating;
        }

        // With nothing to choose between, the measurement can say what is wrong with the signal.
        T[] waves = Array.FindAll(candidates, candidate => shapeOf(candidate).IsWave);
        return waves.Length <= 1 ? [.. (waves.Length > 0 ? waves : candidates).Where(mayBeEcg)] : [];
    }

    private static bool HasEnough(SignalShape shape) => shape.IsEcg && shape.StretchesWithBeats >= EnoughStretches;
}
