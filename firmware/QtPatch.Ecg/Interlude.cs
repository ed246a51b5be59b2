namespace QtPatch.Ecg;

/// <summary>
/// Lets the beats go first in the middle of a long job. Delineating a window takes about three seconds of slices, and
/// a beat that waited for all of it would leave the history.
/// </summary>
internal sealed class Interlude
{
    private readonly Job _urgent;
    private Job? _paused;

    public Interlude(Job urgent) => _urgent = urgent;

    public bool IsOn => _paused != null;

    /// <summary>Returns the job to step next, in place of the one that pauses.</summary>
    public Job Pause(Job job)
    {
        _paused = job;
        return _urgent;
    }

    public Job Resume()
    {
        Job job = _paused!;
        _paused = null;
        return job;
    }
}
