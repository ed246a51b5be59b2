using QtPatch.Ecg;
using QtPatch.Monitoring;
using QtPatch.Report;
using QtPatch.Results;

namespace QtPatch.Companion;

/// <summary>A strip with a pair of calipers on it. Their times count from the strip's start.</summary>
internal sealed class CaliperSheet
{
    private const int ShortestQtMs = 100;
    private const int LongestQtMs = 1200;

    // Where the calipers go on a beat that has no marks.
    private const int UsualQrMs = 40;
    private const int UsualQtMs = 400;

    /// <summary>A tap further than this from every beat puts the calipers where it was.</summary>
    private const int NearMs = 600;

    /// <param name="eventMs">UTC. The calipers start on the last measured beat before it.</param>
    public CaliperSheet(string source, Strip strip, long eventMs, int? rrMs)
    {
        (Source, Strip, RrMs) = (source, strip, rrMs);
        long atMs = Math.Clamp(eventMs - strip.StartMs, 0, strip.DurationMs);
        IEnumerable<long> measured = strip.Beats
            .Where(beat => beat.QtMs != Measure.Absent && Math.Abs(beat.TimeMs - atMs) < 3 * NearMs)
            .Select(beat => beat.TimeMs);
        PlaceNear((int)measured.FirstOrDefault(atMs));
    }

    public string Source { get; }

    public Strip Strip { get; }

    public int? RrMs { get; set; }

    public int OnsetMs { get; private set; }

    public int EndMs { get; private set; }

    public int QtMs => EndMs - OnsetMs;

    /// <summary>A reader has moved a caliper since they were put on this beat.</summary>
    public bool IsMoved { get; private set; }

    /// <summary>Null while the calipers stand where they were put on a beat that has no marks.</summary>
    public int? ReadQtMs => IsMoved || AutomaticQtMs is not null ? QtMs : null;

    /// <summary>The beat whose R peak lies between the calipers.</summary>
    private StripBeat? Beat => Strip.Beats.Cast<StripBeat?>()
        .FirstOrDefault(beat => beat?.TimeMs >= OnsetMs - UsualQrMs && beat?.TimeMs < EndMs);

    public int? AutomaticQtMs => Beat?.QtMs.OrNull();

    public void MoveOnset(int timeMs)
    {
        OnsetMs = Math.Clamp(timeMs, Math.Max(0, EndMs - LongestQtMs), Math.Max(0, EndMs - ShortestQtMs));
        IsMoved = true;
    }

    public void MoveEnd(int timeMs)
    {
        EndMs = Math.Min(Math.Clamp(timeMs, OnsetMs + ShortestQtMs, OnsetMs + LongestQtMs), Strip.DurationMs);
        IsMoved = true;
    }

    public void PlaceNear(int timeMs)
    {
        StripBeat[] near = [.. Strip.Beats.Where(beat => Math.Abs(beat.TimeMs - timeMs) < NearMs)];
        PlaceOn(near.Length > 0
            ? near.MinBy(beat => Math.Abs(beat.TimeMs + (UsualQtMs / 2) - timeMs))
            : new StripBeat(timeMs, Measure.Absent, Measure.Absent, Measure.Absent, Measure.Absent));
    }

    /// <summary>To the next beat, or with -1 to the one before; where there is none, on by a second.</summary>
    public void Step(int direction)
    {
        long fromMs = Beat?.TimeMs ?? OnsetMs;
        StripBeat[] beyond = [.. Strip.Beats.Where(beat => direction * (beat.TimeMs - fromMs) is > 0 and < 3000)];
        if (beyond.Length > 0)
        {
            PlaceOn(beyond.MinBy(beat => Math.Abs(beat.TimeMs - fromMs)));
        }
        else
        {
            PlaceNear((int)fromMs + (1000 * direction));
        }
    }

    /// <summary>From 0 at the paper's left edge to 1 at its right.</summary>
    public double FractionOf(int timeMs) => (double)(EcgPaper.Margin + timeMs) / (EcgPaper.Margin + Strip.DurationMs);

    public int TimeMsAt(double fraction) =>
        (int)Math.Round(fraction * (EcgPaper.Margin + Strip.DurationMs)) - EcgPaper.Margin;

    /// <summary>Its id is that of the beat and the reader, who can replace only their own reading.</summary>
    public DiaryEntry ToEntry(int rrMs, string reader)
    {
        long timeMs = Strip.StartMs + (Beat?.TimeMs ?? OnsetMs);
        return new DiaryEntry($"overread/{Source}/{timeMs}/{reader.ToUpperInvariant()}", timeMs, DiaryKind.Overread)
        {
            Overread = new Overread(timeMs, Source, AutomaticQtMs, QtMs, rrMs, reader),
        };
    }

    private void PlaceOn(StripBeat beat)
    {
        int onsetMs = (int)beat.TimeMs - (beat.QrMs.OrNull() ?? UsualQrMs);
        OnsetMs = Math.Clamp(onsetMs, 0, Math.Max(0, Strip.DurationMs - ShortestQtMs));
        MoveEnd(OnsetMs + (beat.QtMs.OrNull() ?? UsualQtMs));
        IsMoved = false;
    }
}
