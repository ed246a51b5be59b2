using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Report;

namespace QtPatch.Monitoring;

/// <summary>Reads the ECG behind a diary entry: that which the patch kept, or else that which the phone took.</summary>
internal static class Evidence
{
    /// <summary>
    /// A strip that an earlier app took for a symptom may be from minutes later, and then says nothing of it.
    /// </summary>
    private const long LatestStripMs = 20_000;

    /// <summary>Its times are UTC.</summary>
    public static async Task<AlertEvidence> ReadAsync(
        History history, DiaryEntry entry, IReadOnlyList<string> leadNames)
    {
        IHistoryStore store = history.Store;
        StoredSignal? own = await store.ReadSignalAsync(entry.Id);
        bool isLate = entry.Kind == DiaryKind.Symptom && own?.Strip?.StartMs - entry.TimeMs > LatestStripMs;
        var taken = new AlertEvidence(own?.Beat?.ToBeat(), own?.Baseline?.ToBeat(), isLate ? null : own?.Strip);
        if (history.Diary.EcgAt(entry) is not { } kept
            || await store.ReadSignalAsync(kept.Id) is not { Ecg: { } bytes })
        {
            return taken;
        }

        var ecg = StoredEcg.FromBytes(bytes);
        long toUtcMs = kept.TimeMs - ecg.TimeMs;
        Strip strip = await ToStripAsync(store, ecg, ecg.StartMs + toUtcMs, leadNames);

        // The phone's clock may have been set between the entry and the arrival of its ECG.
        toUtcMs = entry.TimeMs - entry.Moment?.DeviceMs ?? toUtcMs;
        ecg.AveragedBeat?.TimeMs += toUtcMs;
        strip = strip with { StartMs = ecg.StartMs + toUtcMs };
        return new AlertEvidence(ecg.AveragedBeat ?? taken.Beat, ecg.BaselineBeat ?? taken.Baseline, strip);
    }

    /// <summary>An averaged beat as a strip of one beat, for the calipers.</summary>
    public static Strip ToStrip(AveragedBeat beat, IReadOnlyList<string> leadNames)
    {
        const int PeriodMs = AveragedBeat.SamplePeriodMs;
        const int PeakMs = AveragedBeat.AlignmentIndex * PeriodMs;
        int[] leads =
            [.. Enumerable.Range(0, beat.Microvolts.Length).Where(lead => (beat.LeadMask & (1 << lead)) != 0)];
        int qrMs = beat.OnsetMs == Measure.Absent ? Measure.Absent : PeakMs - beat.OnsetMs;
        return new Strip(
            beat.TimeMs - PeakMs,
            beat.Length * PeriodMs,
            [.. leads.Select(lead => leadNames[lead])],
            [.. Enumerable.Range(0, beat.Length).Select(at => at * PeriodMs)],
            [.. leads.Select(lead => beat.Microvolts[lead].Take(beat.Length).Select(value => (int)value).ToArray())],
            [new StripBeat(PeakMs, qrMs, beat.QrsMs, beat.QtPeakMs, beat.QtMs)]);
    }

    private static async Task<Strip> ToStripAsync(
        IHistoryStore store, StoredEcg ecg, long startMs, IReadOnlyList<string> leadNames)
    {
        int durationMs = (int)(ecg.EndMs - ecg.StartMs);
        List<StripBeat> beats = [];
        await foreach (Beat[] piece in store.ReadBeatsAsync(startMs, startMs + durationMs - 1))
        {
            beats.AddRange(piece.Select(beat =>
                new StripBeat(beat.TimeMs - startMs, beat.QrMs, beat.QrsMs, beat.QtPeakMs, beat.QtMs)));
        }

        int[] timesMs = [.. Enumerable.Range(0, ecg.Microvolts[0].Count).Select(at => at * StoredEcg.SamplePeriodMs)];
        int[][] microvolts = [.. ecg.Microvolts.Select(lead => lead.ToArray())];
        return new Strip(startMs, durationMs, [.. leadNames.Take(microvolts.Length)], timesMs, microvolts, [.. beats])
        {
            IsRaw = true,
        };
    }
}
