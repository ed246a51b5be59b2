using System;

namespace QtPatch.Ecg;

/// <summary>
/// One layer of the model. At each position along the beat, each of its units weighs the same few neighbouring values.
/// </summary>
/// <remarks>
/// This is the dearest work of a window. The interpreter multiplies a <c>long</c> as fast as an <c>int</c>, so one
/// holds the weights, or the sums, of three units side by side, in 21 bits each. A sum is in 1/8192, and fits since
/// values stay under 4 and the sizes of a unit's weights add up to less than <see cref="MostWeightSum"/>.
/// </remarks>
internal sealed class Layer
{
    public const int MostUnits = 9;
    public const int MostValue = (4 * FeatureMap.One) - 1;

    /// <summary>Weights are in 1/128.</summary>
    public const int WeightBits = 7;
    public const int MostWeightSum = 32 << WeightBits;

    private const int FieldBits = 21;

    // Each sum starts at this value, so that a negative one does not borrow from its neighbour. Its top bit is then
    // set unless it is negative.
    private const int Zero = 1 << (FieldBits - WeightBits - 1);
    private const long SignBit = Zero << WeightBits;
    private const long SignBits = SignBit | (SignBit << FieldBits) | (SignBit << (2 * FieldBits));

    private const int InputsPerPace = 20;

    public readonly Feed[] Feeds;
    public readonly FeatureMap Output;
    public readonly int InputCount;

    /// <summary>Whether its values are kept between 0 and 4. Those of the model's last layer are not.</summary>
    public readonly bool IsRectified;

    private readonly short[] _inputs;

    // For each three units: the weights of each input, and then the biases.
    private readonly long[][] _weights = new long[MostUnits / 3][];

    public Layer(int positions, int units, bool isRectified, params Feed[] feeds)
    {
        Feeds = feeds;
        Output = new FeatureMap(positions, units);
        IsRectified = isRectified;
        foreach (Feed feed in feeds)
        {
            feed.Serve(positions);
            InputCount += feed.Count;
        }

        _inputs = new short[InputCount];
        for (int group = 0; group < _weights.Length; group++)
        {
            _weights[group] = new long[InputCount + 1];
        }
    }

    public int WeightCount => Output.Width * (InputCount + 1);

    /// <summary>Takes each unit's weights and then its bias, from an index on.</summary>
    public void SetWeights(short[] weights, int at)
    {
        for (int unit = 0; unit < Output.Width; unit++)
        {
            long[] group = _weights[unit / 3];
            int shift = unit % 3 * FieldBits;
            for (int i = 0; i < InputCount; i++)
            {
                group[i] += (long)weights[at++] << shift;
            }

            int rounding = 1 << (WeightBits - 1);
            group[InputCount] += (long)((weights[at++] * FeatureMap.One) + (Zero << WeightBits) + rounding) << shift;
        }
    }

    public void Run(IPacer pacer)
    {
        short[] inputs = _inputs, values = Output.Values;
        long[] firstWeights = _weights[0], secondWeights = _weights[1], thirdWeights = _weights[2];
        int count = InputCount, positions = Output.Positions, units = Output.Width, at = Output.IndexOf(0);
        Array.Clear(values, 0, values.Length);
        for (int position = 0; position < positions; position++, at += units)
        {
            int gathered = 0;
            foreach (Feed feed in Feeds)
            {
                Array.Copy(feed.Source.Values, feed.Starts[position], inputs, gathered, feed.Count);
                gathered += feed.Count;
            }

            long first = firstWeights[count], second = secondWeights[count], third = thirdWeights[count];
            for (int i = 0; i < count;)
            {
                pacer.Pace();
                for (int end = i + InputsPerPace < count ? i + InputsPerPace : count; i < end; i++)
                {
                    long input = inputs[i];
                    if (input != 0)
                    {
                        first += input * firstWeights[i];
                        second += input * secondWeights[i];
                        third += input * thirdWeights[i];
                    }
                }
            }

            if (IsRectified)
            {
                StorePositive(first, values, at);
                StorePositive(second, values, at + 3);
                StorePositive(third, values, at + 6);
            }
            else
            {
                Store(first, values, at, units);
            }
        }
    }

    private static void StorePositive(long sums, short[] values, int at)
    {
        for (; (sums & SignBits) != 0; sums >>= FieldBits, at++)
        {
            if ((sums & SignBit) != 0)
            {
                int value = (int)(sums >> WeightBits) & (Zero - 1);
                values[at] = (short)(value < MostValue ? value : MostValue);
            }
        }
    }

    private static void Store(long sums, short[] values, int at, int units)
    {
        for (int end = at + units; at < end; sums >>= FieldBits, at++)
        {
            values[at] = (short)(((int)(sums >> WeightBits) & ((2 * Zero) - 1)) - Zero);
        }
    }
}
