using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>Live data that waits for the link. The newer replaces the older, so nobody who adds to it waits.</summary>
internal sealed class Outbox
{
    public readonly LiveEntry Beat = new(Series.Beats);
    public readonly LiveEntry Window = new(Series.Windows);
    public readonly WaveformStream Waveform = new();
    public readonly HeartRateMeasurement HeartRate = new();
    public readonly AverageDownload Averages;

    /// <summary>The standard Battery Level.</summary>
    public readonly byte[] Battery = new byte[1];

    public bool IsBatteryDue;

    public Outbox(IPacer pacer) => Averages = new AverageDownload(pacer);
}
