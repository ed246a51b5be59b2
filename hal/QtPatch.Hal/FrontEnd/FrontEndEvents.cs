using System;

namespace QtPatch.Hal;

/// <summary>What was out of the ordinary about a read, so that the usual one needs no second call.</summary>
[Flags]
public enum FrontEndEvents
{
    /// <summary>The next sample was delivered, and nothing else happened.</summary>
    None = 0,

    /// <summary>No sample was delivered: the front end is starting, or has a fault.</summary>
    NoSample = 1,

    /// <summary><see cref="IFrontEnd.SkippedSamples"/> periods have passed without a sample.</summary>
    Skipped = 2,

    /// <summary>Goes with <see cref="Skipped"/> when those samples were converted but not read in time.</summary>
    Overrun = 4,

    /// <summary>One of the masks, or <see cref="IFrontEnd.Fault"/>, has changed.</summary>
    FaultsChanged = 8,

    /// <summary>The read took longer than usual, which leaves less time until the next.</summary>
    Slow = 16,
}
