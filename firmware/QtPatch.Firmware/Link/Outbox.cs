using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>Live data that waits for the link. The newer replaces the older, so nobody who adds to it waits.</summary>
internal sealed class Outbox
{
    public readonly LiveEntry Beat = new(Series.Beats);
    public readonly LiveEntry Window = new(Series.Windows);
    public readonly WaveformStream Waveform = new();
    public readonly HeartRateMeasurement HeartRate = new();

    /// <summary>The standard Battery Level.</summary>
    public readonly byte[] Battery = new byte[1];

    public bool IsBatteryDue;

    /// <summary>The heart rate or the battery level is to be sent now.</summary>
    public bool HasStandardValue;
}
