using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using QtPatch.Ecg;
using Lanes = System.Runtime.Intrinsics.Vector512<float>;

namespace QtPatch.Analysis.Fitting;

/// <summary>
/// The firmware's model in floating point, for 16 examples at once. Its loss is the cross-entropy between its odds and
/// a bell around the marked end, which is about as wide as two experts differ.
/// </summary>
internal sealed class ModelGradient
{
    public const int LaneCount = 16;

    private const float MarkSdMs = 10;
    private const float Ln2 = 0.6931472f;

    private readonly Dictionary<FeatureMap, MapLanes> _maps;
    private readonly MapLanes[] _inputs;
    private readonly MapLanes _scores;
    private readonly int _firstScore;

    public ModelGradient()
    {
        var model = new TEndModel(weights: [], new NoPacer());
        Layer[] layers = model.Layers;
        FeatureMap[] inputs = Example.MapsOf(model.Inputs);
        _maps = inputs.Concat(layers.Select(layer => layer.Output))
            .ToDictionary(map => map, map => new MapLanes(map));
        _inputs = [.. inputs.Select(map => _maps[map])];
        _scores = _maps[layers[^1].Output];
        _firstScore = layers[^1].Output.IndexOf(0);
        Layers = [.. layers.Select(layer => new LayerGradient(layer, _maps))];
    }

    public LayerGradient[] Layers { get; }

    /// <summary>Adds these examples' share to the gradient of every weight.</summary>
    public void Add(ReadOnlySpan<Example> examples)
    {
        ReadOnlySpan<Lanes> scores = Score(examples);
        foreach (MapLanes map in _maps.Values)
        {
            Array.Clear(map.Gradients);
        }

        SetScoreGradients(scores, examples);
        for (int i = Layers.Length - 1; i >= 0; i--)
        {
            Layers[i].Backward();
        }
    }

    /// <summary>Turns logarithms into shares that add up to one.</summary>
    private static void Normalise(Span<Lanes> logarithms)
    {
        Lanes best = logarithms[0], total = Lanes.Zero;
        foreach (Lanes logarithm in logarithms)
        {
            best = Vector512.Max(best, logarithm);
        }

        foreach (ref Lanes share in logarithms)
        {
            share = Exp(share - best);
            total += share;
        }

        foreach (ref Lanes share in logarithms)
        {
            share /= total;
        }
    }

    /// <summary>As (1 + x / 1024) to the 1024th, since the runtime's own differs from one system to the next.</summary>
    private static Lanes Exp(Lanes x)
    {
        Lanes power = Lanes.One + (Vector512.Max(x, Vector512.Create(-20f)) / 1024);
        for (int i = 0; i < 10; i++)
        {
            power *= power;
        }

        return power;
    }

    private ReadOnlySpan<Lanes> Score(ReadOnlySpan<Example> examples)
    {
        for (int lane = 0; lane < LaneCount; lane++)
        {
            sbyte[] inputs = examples[lane].Inputs;
            int at = 0;
            foreach (MapLanes map in _inputs)
            {
                Span<float> values = MemoryMarshal.Cast<Lanes, float>(map.Values.AsSpan());
                for (int i = lane; i < values.Length; i += LaneCount)
                {
                    values[i] = inputs[at++] * (1f / FeatureMap.One);
                }
            }
        }

        Array.ForEach(Layers, layer => layer.Forward());
        return _scores.Values.AsSpan(_firstScore, TEndModel.Steps);
    }

    private void SetScoreGradients(ReadOnlySpan<Lanes> scores, ReadOnlySpan<Example> examples)
    {
        Lanes tEndMs = Lanes.Zero;
        for (int lane = 0; lane < LaneCount; lane++)
        {
            tEndMs = tEndMs.WithElement(lane, examples[lane].TEndMs);
        }

        Span<Lanes> odds = _scores.Gradients.AsSpan(_firstScore, TEndModel.Steps);
        Span<Lanes> bell = stackalloc Lanes[TEndModel.Steps];
        for (int step = 0; step < odds.Length; step++)
        {
            Lanes distance = (tEndMs - Vector512.Create((step + 0.5f) * TEndModel.StepMs)) / MarkSdMs;
            bell[step] = distance * distance / -2;
            odds[step] = scores[step] * Ln2;
        }

        Normalise(odds);
        Normalise(bell);
        for (int step = 0; step < odds.Length; step++)
        {
            odds[step] -= bell[step];
        }
    }
}
