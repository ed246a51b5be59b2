namespace QtPatch.Simulator;

/// <summary>The chip on a virtual board.</summary>
public enum VirtualFrontEnd
{
    Ads1293,

    /// <summary>One lead at 200 Hz, with the 10 µF capacitor that gives a high-pass at 0.035 Hz.</summary>
    Max30003,

    /// <summary>The same with 1 µF, as on most breakouts, and so 0.35 Hz.</summary>
    Max30003With1Microfarad,
}
