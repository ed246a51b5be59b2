namespace QtPatch.Analysis.Offline;

/// <summary>An orthogonal wavelet, and the decimated transform with it. The signal is taken as periodic.</summary>
internal sealed class Wavelet(double[] lowPass)
{
    private readonly double[] _highPass = [.. lowPass.Reverse().Select((tap, i) => i % 2 == 0 ? tap : -tap)];

    public static Wavelet Db6 { get; } = new(
    [
        0.111540743350, 0.494623890398, 0.751133908021, 0.315250351709, -0.226264693965, -0.129766867567,
        0.097501605587, 0.027522865530, -0.031582039317, 0.000553842201, 0.004777257511, -0.001077301085,
    ]);

    public static Wavelet Db8 { get; } = new(
    [
        0.054415842243, 0.312871590914, 0.675630736297, 0.585354683654, -0.015829105256, -0.284015542962,
        0.000472484574, 0.128747426620, -0.017369301002, -0.044088253931, 0.013981027917, 0.008746094047,
        -0.004870352993, -0.000391740373, 0.000675449406, -0.000117476784,
    ]);

    public static Wavelet Sym6 { get; } = new(
    [
        -0.007800708325, 0.001767711864, 0.044724901771, -0.021060292512, -0.072637522786, 0.337929421728,
        0.787641141029, 0.491055941928, -0.048311742586, -0.117990111149, 0.003490712084, 0.015404109327,
    ]);

    /// <summary>
    /// The signal rebuilt from details <paramref name="first"/> to <paramref name="last"/> alone. Detail n holds
    /// the octave below the sampling rate over 2^n.
    /// </summary>
    public double[] Details(double[] samples, int first, int last)
    {
        // Mirrored, so that the period has no step, and long enough to be halved at every level.
        int multiple = 1 << last;
        int margin = Math.Min(lowPass.Length * multiple, samples.Length);
        var padded = new double[(samples.Length + (2 * margin) + multiple - 1) / multiple * multiple];
        for (int i = 0; i < padded.Length; i++)
        {
            int at = Math.Abs(i - margin) % (2 * samples.Length);
            padded[i] = samples[Math.Min(at, (2 * samples.Length) - 1 - at)];
        }

        return Rebuild(padded, 1, first, last)[margin..(margin + samples.Length)];
    }

    private double[] Rebuild(double[] approximation, int level, int first, int last)
    {
        var rebuilt = new double[approximation.Length];
        if (level < last)
        {
            AddExpanded(Rebuild(Decimate(approximation, lowPass), level + 1, first, last), lowPass, rebuilt);
        }

        if (level >= first)
        {
            AddExpanded(Decimate(approximation, _highPass), _highPass, rebuilt);
        }

        return rebuilt;
    }

    private static double[] Decimate(double[] samples, double[] taps)
    {
        var coefficients = new double[samples.Length / 2];
        for (int i = 0; i < coefficients.Length; i++)
        {
            for (int tap = 0; tap < taps.Length; tap++)
            {
                coefficients[i] += taps[tap] * samples[Wrap((2 * i) + tap, samples.Length)];
            }
        }

        return coefficients;
    }

    private static void AddExpanded(double[] coefficients, double[] taps, double[] samples)
    {
        for (int i = 0; i < coefficients.Length; i++)
        {
            for (int tap = 0; tap < taps.Length; tap++)
            {
                samples[Wrap((2 * i) + tap, samples.Length)] += taps[tap] * coefficients[i];
            }
        }
    }

    private static int Wrap(int index, int length) => index < length ? index : index % length;
}
