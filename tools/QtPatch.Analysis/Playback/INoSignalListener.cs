namespace QtPatch.Analysis;

/// <summary>A listener that also wants to know for how long a recording had no signal in any lead.</summary>
internal interface INoSignalListener
{
    /// <summary>Comes at the end.</summary>
    void OnNoSignal(double seconds);
}
