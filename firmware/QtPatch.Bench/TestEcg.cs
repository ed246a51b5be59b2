namespace QtPatch.Bench;

/// <summary>
/// A two-lead ECG at 200 Hz, made with integers so that every runtime gives the same samples. It has breathing in its
/// rhythm, an electrode offset, mains hum and noise.
/// </summary>
public sealed class TestEcg
{
    public const int SamplesPerSecond = 200;

    private const int PeriodMs = 1000 / SamplesPerSecond;
    private const int QrsOnsetMs = 180;
    private const int TWaveMs = 200;
    private const int TMicrovolts = 350;

    private static readonly short[] RrCycleMs = { 960, 987, 1023, 1040, 1013, 977 };
    private static readonly short[] HumMicrovolts = { 0, 30, 0, -30 };

    private int _sample;
    private int _beat;
    private int _inBeatMs;
    private int _qtMs = 400;
    private int _noise = 1;

    /// <summary>Takes effect with the next beat. RR is a second on average, so this is also the QTc.</summary>
    public int QtMs { get; set; } = 400;

    public void Next(int[] microvolts)
    {
        int ms = _inBeatMs - QrsOnsetMs;
        int p = Wave(ms + 160, 100, 120);
        int r = Wave(ms, 56, 1200);
        int s = Wave(ms - 46, 40, -300);
        int arch = Wave(ms - (_qtMs - TWaveMs), TWaveMs, 1000);
        int t = arch * arch * TMicrovolts / 1_000_000;
        int hum = HumMicrovolts[_sample++ & 3];
        microvolts[0] = 40_000 + p + r + s + t + hum + Noise();
        microvolts[1] = -15_000 + ((p + r) / 2) + (2 * s) + (t * 3 / 4) - hum + Noise();

        _inBeatMs += PeriodMs;
        if (_inBeatMs >= RrCycleMs[_beat])
        {
            _inBeatMs -= RrCycleMs[_beat];
            _beat = (_beat + 1) % RrCycleMs.Length;
            _qtMs = QtMs;
        }
    }

    /// <summary>A parabola. Squared, it gets the gentle ends of a T wave.</summary>
    private static int Wave(int ms, int widthMs, int peakMicrovolts) =>
        ms <= 0 || ms >= widthMs ? 0 : 4 * peakMicrovolts * ms * (widthMs - ms) / (widthMs * widthMs);

    /// <summary>Even from -16 to 15 µV. The multiplication is meant to wrap.</summary>
    private int Noise()
    {
        _noise = (_noise * 1_664_525) + 1_013_904_223;
        return _noise >> 27;
    }
}
