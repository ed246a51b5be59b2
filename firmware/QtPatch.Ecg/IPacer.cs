namespace QtPatch.Ecg;

/// <summary>
/// Keeps a front end read during long work. The chain calls it at least every 2,000 interpreter instructions.
/// </summary>
public interface IPacer
{
    /// <summary>Sets aside a sample that is due, if one is. It must not use the chain.</summary>
    void Pace();
}
