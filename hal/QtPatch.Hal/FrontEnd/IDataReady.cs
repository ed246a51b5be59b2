namespace QtPatch.Hal;

/// <summary>A converter's active-low data-ready line, and a hardware counter of its falling edges.</summary>
public interface IDataReady
{
    /// <summary>Tells how far apart the pulses will be, so that a wait need not poll the line all the time.</summary>
    void Expect(int periodUs);

    /// <summary>Polls until the line is low; false if the time ran out. A time-out of 0 looks once.</summary>
    bool Wait(int timeoutUs);

    /// <summary>The falling edges so far: one a conversion, read or not. Costly, so call it rarely.</summary>
    long CountPulses();
}
