namespace QtPatch.Hal;

/// <summary>The processor and its runtime.</summary>
public interface ISystem
{
    ResetCause ResetCause { get; }

    /// <summary>The managed heap that is free after a collection. Slow: for start-up only.</summary>
    int MeasureFreeHeapBytes();

    /// <summary>32 bits that differ from start to start. For keys, use <see cref="ICrypto.FillRandom"/>.</summary>
    int NextRandom();

    /// <summary>Writes a line to the serial console.</summary>
    void Log(string line);

    /// <summary>Light sleep: memory is kept and the clock runs on. The caller has stopped the radio.</summary>
    void Sleep(int durationMs);
}
