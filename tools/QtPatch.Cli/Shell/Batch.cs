using System.Collections.Concurrent;

namespace QtPatch.Cli;

/// <summary>
/// Does jobs on all cores, with one progress bar. Their lines come in the jobs' order, as if one core did them, and a
/// job that fails costs only itself.
/// </summary>
internal sealed class Batch
{
    private readonly Terminal _terminal;
    private readonly Terminal[] _ofJob;
    private readonly bool[] _isDone;
    private readonly double[] _fractions;
    private readonly Lock _lock = new();
    private double _sumOfFractions;
    private int _firstUndone;

    private Batch(Terminal terminal, int jobs)
    {
        (_terminal, _isDone, _fractions) = (terminal, new bool[jobs], new double[jobs]);
        _ofJob =
            [.. Enumerable.Range(0, jobs).Select(job => terminal.Held((label, done) => Advance(job, label, done)))];
    }

    /// <param name="work">Is given the job's index, and the terminal that it must use.</param>
    public static void Run(Terminal terminal, int jobs, Action<int, Terminal> work)
    {
        var batch = new Batch(terminal, jobs);
        batch._ofJob.FirstOrDefault()?.Release();
        Parallel.ForEach(
            Partitioner.Create(Enumerable.Range(0, jobs), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions
            {
                MaxDegreeOfParallelism = Environment.ProcessorCount,
                CancellationToken = terminal.Interruption,
            },
            job =>
            {
                batch._ofJob[job].Attempt(() => work(job, batch._ofJob[job]));
                batch.Finish(job);
            });
    }

    private void Advance(int job, string label, double fraction)
    {
        lock (_lock)
        {
            _sumOfFractions += fraction - _fractions[job];
            _fractions[job] = fraction;
            _terminal.Progress(_ofJob.Length == 1 ? label : $"{_ofJob.Length} inputs", _sumOfFractions / _ofJob.Length);
        }
    }

    private void Finish(int job)
    {
        lock (_lock)
        {
            _sumOfFractions += 1 - _fractions[job];
            _isDone[job] = true;
            while (_firstUndone < _isDone.Length - 1 && _isDone[_firstUndone])
            {
                _ofJob[++_firstUndone].Release();
            }
        }
    }
}
