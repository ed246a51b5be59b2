using QtPatch.Ecg;

namespace QtPatch.Bench;

/// <summary>Reads a clock of any kind: a board's microseconds, or the cost meter's units.</summary>
public delegate long ReadClock();

/// <summary>Times the chain on two minutes of the test ECG, whose QTc jumps from 400 to 520 ms halfway.</summary>
public sealed class Benchmark
{
    private const int Seconds = 120;
    private const int LongQtMs = 520;

    private readonly TestEcg _ecg = new();
    private readonly int[][] _second = new int[TestEcg.SamplesPerSecond][];
    private readonly EcgChain _chain;

    public Benchmark(TEndMethod method)
    {
        // Short enough for the baseline to be learnt and both alerts to start.
        var settings = new EcgSettings { TEndMethod = method, BaselineSeconds = 30, AlertDelaySeconds = 30 };
        _chain = new EcgChain(settings, new QtcMonitor(settings), Results, startTimeMs: 0);
        for (int i = 0; i < _second.Length; i++)
        {
            _second[i] = new int[settings.LeadCount];
        }
    }

    public ResultDigest Results { get; } = new();

    /// <summary>
    /// Returns the mean time that a sample took. It is timed a second of signal at a time, which leaves the making of
    /// the ECG out and averages over a coarse clock's steps.
    /// </summary>
    public int Run(ReadClock clock)
    {
        long spent = 0;
        for (int second = 0; second < Seconds; second++)
        {
            if (second == Seconds / 2)
            {
                _ecg.QtMs = LongQtMs;
            }

            foreach (int[] sample in _second)
            {
                _ecg.Next(sample);
            }

            long start = clock();
            foreach (int[] sample in _second)
            {
                _chain.Push(sample);
                _chain.Work();
            }

            spent += clock() - start;
        }

        return (int)(spent / (Seconds * TestEcg.SamplesPerSecond));
    }
}
