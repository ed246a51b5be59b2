using QtPatch.Client;
using QtPatch.Report;

namespace QtPatch.Monitoring;

/// <summary>The ECG that goes with the diary entry of the same id. Its times are UTC.</summary>
internal sealed record StoredSignal(StoredBeat? Beat, Strip? Strip)
{
    /// <summary>The baseline beat of that time.</summary>
    public StoredBeat? Baseline { get; init; }

    /// <summary>What <see cref="StoredEcg.ToBytes"/> gave. Its times are the patch's.</summary>
    public byte[]? Ecg { get; init; }

    public static StoredSignal Of(StoredEcg ecg) => new(null, null) { Ecg = ecg.ToBytes() };
}
