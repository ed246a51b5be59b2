using QtPatch.Ecg;

namespace QtPatch.Client;

/// <summary>What has arrived since the last batch, each list in order. Store it and its checkpoint as one.</summary>
/// <param name="Checkpoint">Give the last one stored to the next client, which then goes on from there.</param>
public sealed record PatchBatch(
    IReadOnlyList<Received<Beat>> Beats,
    IReadOnlyList<Received<QtWindow>> Windows,
    IReadOnlyList<AlertEvent> Alerts,
    IReadOnlyList<SymptomEvent> Symptoms,
    IReadOnlyList<Loss> Losses,
    string Checkpoint)
{
    public IReadOnlyList<NoticeEvent> Notices { get; init; } = [];

    /// <summary>They follow their events, the most urgent first. Once stored, the patch lets them go.</summary>
    public IReadOnlyList<Received<StoredEcg>> Ecgs { get; init; } = [];
}
