namespace QtPatch.Ecg;

/// <summary>
/// Work that is done a slice at a time. A job calls another by returning it, and is stepped again once that one is
/// done, so a slice costs one virtual call however deep the work is nested.
/// </summary>
internal abstract class Job
{
    private Job? _caller;

    /// <summary>What <see cref="Step"/> returns when the job is over.</summary>
    protected Job? Done => _caller;

    /// <summary>
    /// Does one slice, of at most about 1,000 cost units, and returns the job that is to have the next.
    /// </summary>
    public abstract Job? Step();

    /// <summary>Gives the next slice to another job.</summary>
    protected Job Call(Job callee)
    {
        callee._caller = this;
        return callee;
    }

    /// <summary>Gives it the rest of this slice too. For a step that has done next to nothing itself.</summary>
    protected Job? CallNow(Job callee)
    {
        callee._caller = this;
        return callee.Step();
    }

    /// <summary>Gives the next slice to another job, whose end is then this one's end.</summary>
    protected Job HandOver(Job successor)
    {
        successor._caller = _caller;
        return successor;
    }
}
