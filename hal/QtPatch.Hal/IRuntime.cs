namespace QtPatch.Hal;

/// <summary>
/// An interpreter that needs turns of its own. Given none for 20 ms, it takes one, however close a sample is.
/// </summary>
public interface IRuntime
{
    /// <summary>Runs the radio's handlers, and now and then collects garbage. Either can take 5 ms.</summary>
    void Yield();
}
