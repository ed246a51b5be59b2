namespace QtPatch.Ecg;

/// <summary>What the per-sample work tells the beat work.</summary>
internal enum SignalEvent
{
    Qrs,

    /// <summary>The first sample ever, or the first after a <see cref="Stop"/>.</summary>
    Start,

    /// <summary>The signal ends, for good or for a long time.</summary>
    Stop,
    SamplesLost,
    LeadsOff,
    OverRange,

    /// <summary>A lead can be used again.</summary>
    Contact,
}
