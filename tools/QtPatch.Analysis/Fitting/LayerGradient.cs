using System.Runtime.Intrinsics;
using QtPatch.Ecg;
using Lanes = System.Runtime.Intrinsics.Vector512<float>;

namespace QtPatch.Analysis.Fitting;

/// <summary>A map's values for 16 examples at once, and how the loss changes with each.</summary>
internal sealed record MapLanes(Lanes[] Values, Lanes[] Gradients)
{
    public MapLanes(FeatureMap map)
        : this(new Lanes[map.Values.Length], new Lanes[map.Values.Length])
    {
    }
}

/// <summary>
/// One of the firmware's layers in floating point, forwards and backwards. Each lane of a vector is another example, so
/// the order of every sum is the same on any processor.
/// </summary>
internal sealed class LayerGradient
{
    // The firmware skips an input that is zero, so a unit pays a little for being active.
    private const float CostOfActivity = 0.0002f;

    private static readonly Lanes Ceiling = Vector512.Create((float)Layer.MostValue / FeatureMap.One);

    private readonly Layer _layer;
    private readonly Dictionary<FeatureMap, MapLanes> _maps;
    private readonly MapLanes _output;
    private readonly Lanes[] _weightGradients;

    // For each position: what its units read, and then a one for their bias.
    private readonly Lanes[][] _inputs;
    private readonly Lanes[] _inputGradients;

    public LayerGradient(Layer layer, Dictionary<FeatureMap, MapLanes> maps)
    {
        _layer = layer;
        _maps = maps;
        _output = maps[layer.Output];
        _weightGradients = new Lanes[layer.WeightCount];
        _inputGradients = new Lanes[layer.InputCount + 1];
        _inputs = [.. Enumerable.Range(0, layer.Output.Positions).Select(_ => NewInputs())];
        Weights = new float[layer.WeightCount];

        Lanes[] NewInputs() => [.. new Lanes[layer.InputCount], Lanes.One];
    }

    /// <summary>In the firmware's order.</summary>
    public float[] Weights { get; }

    public int WeightsPerUnit => _layer.InputCount + 1;

    public void Forward()
    {
        for (int position = 0; position < _inputs.Length; position++)
        {
            Span<Lanes> rest = _inputs[position];
            foreach (Feed feed in _layer.Feeds)
            {
                _maps[feed.Source].Values.AsSpan(feed.Starts[position], feed.Count).CopyTo(rest);
                rest = rest[feed.Count..];
            }

            for (int unit = 0; unit < _layer.Output.Width; unit++)
            {
                Lanes sum = Dot(_inputs[position], Weights.AsSpan(unit * WeightsPerUnit, WeightsPerUnit));
                _output.Values[_layer.Output.IndexOf(position) + unit] =
                    _layer.IsRectified ? Vector512.Clamp(sum, Lanes.Zero, Ceiling) : sum;
            }
        }
    }

    /// <summary>Takes the gradients of its output, and adds to those of its weights and of what it reads.</summary>
    public void Backward()
    {
        for (int position = 0; position < _inputs.Length; position++)
        {
            Array.Clear(_inputGradients);
            for (int unit = 0; unit < _layer.Output.Width; unit++)
            {
                PassBack(position, unit);
            }

            int at = 0;
            foreach (Feed feed in _layer.Feeds)
            {
                int start = feed.Starts[position];
                foreach (ref Lanes gradient in _maps[feed.Source].Gradients.AsSpan(start, feed.Count))
                {
                    gradient += _inputGradients[at++];
                }
            }
        }
    }

    /// <summary>A weight's gradient over all the examples since it was last taken.</summary>
    public float TakeGradient(int weight)
    {
        // Halved by hand, since the order of Vector512.Sum depends on the processor.
        Lanes lanes = _weightGradients[weight];
        Vector256<float> half = lanes.GetLower() + lanes.GetUpper();
        Vector128<float> quarter = half.GetLower() + half.GetUpper();
        _weightGradients[weight] = Lanes.Zero;
        return quarter[0] + quarter[1] + quarter[2] + quarter[3];
    }

    private static Lanes Dot(ReadOnlySpan<Lanes> inputs, ReadOnlySpan<float> weights)
    {
        Lanes sum = Lanes.Zero;
        for (int i = 0; i < inputs.Length; i++)
        {
            sum += inputs[i] * weights[i];
        }

        return sum;
    }

    private void PassBack(int position, int unit)
    {
        int at = _layer.Output.IndexOf(position) + unit;
        Lanes gradient = _output.Gradients[at], value = _output.Values[at];
        if (_layer.IsRectified)
        {
            gradient += Vector512.Create(CostOfActivity);
            gradient &= Vector512.GreaterThan(value, Lanes.Zero) & Vector512.LessThan(value, Ceiling);
        }

        Lanes[] inputs = _inputs[position], inputGradients = _inputGradients;
        ReadOnlySpan<float> weights = Weights.AsSpan(unit * WeightsPerUnit, WeightsPerUnit);
        Span<Lanes> weightGradients = _weightGradients.AsSpan(unit * WeightsPerUnit, WeightsPerUnit);
        for (int i = 0; i < inputs.Length; i++)
        {
            weightGradients[i] += gradient * inputs[i];
            inputGradients[i] += gradient * weights[i];
        }
    }
}
