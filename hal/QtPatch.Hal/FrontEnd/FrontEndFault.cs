namespace QtPatch.Hal;

/// <summary>Why the front end delivers no samples. The numbers are sent to the phone, so they never change.</summary>
public enum FrontEndFault
{
    None = 0,

    /// <summary>Nothing on the bus answers as the expected chip.</summary>
    NotFound = 1,

    /// <summary>A register does not read back what was written.</summary>
    ReadBackFailed = 2,

    /// <summary>The chip's own test signal does not measure as it should.</summary>
    SelfTestFailed = 3,

    /// <summary>The chip answers, but its conversions have stopped.</summary>
    Stalled = 4,
}
