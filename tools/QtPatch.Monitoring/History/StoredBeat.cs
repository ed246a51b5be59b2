using QtPatch.Ecg;
using QtPatch.Results;

namespace QtPatch.Monitoring;

/// <summary>An averaged beat, with as much of it as is drawn.</summary>
internal sealed record StoredBeat(long TimeMs, int LeadMask, int? OnsetMs, int? QtMs, short[][] Microvolts)
{
    public static StoredBeat? Of(AveragedBeat? beat) => beat is null ? null : new(
        beat.TimeMs,
        beat.LeadMask,
        beat.OnsetMs.OrNull(),
        beat.QtMs.OrNull(),
        [.. beat.Microvolts.Select(lead => lead[..beat.Length])]);

    public AveragedBeat ToBeat()
    {
        var beat = new AveragedBeat(Microvolts.Length)
        {
            TimeMs = TimeMs,
            LeadMask = LeadMask,
            Length = Microvolts[0].Length,
            OnsetMs = OnsetMs ?? Measure.Absent,
            QtMs = QtMs ?? Measure.Absent,
        };
        foreach ((short[] stored, short[] lead) in Microvolts.Zip(beat.Microvolts))
        {
            stored.CopyTo(lead, 0);
        }

        return beat;
    }
}
