using QtPatch.Analysis.Signals;
using QtPatch.Ecg;

namespace QtPatch.Analysis.Offline;

/// <summary>Turns a method's marks on each unbroken stretch of a passage into beats, without their QTc.</summary>
internal static class OfflineBeats
{
    private const int LeastStretchMs = 2000;

    public static IEnumerable<Beat> In(Passage passage, IOfflineMethod method)
    {
        double[] lead = passage.Microvolts[0];
        for (int start = 0, end; start < lead.Length; start = end + 1)
        {
            end = Array.FindIndex(lead, start, double.IsNaN) is int gap and >= 0 ? gap : lead.Length;
            int? previousMs = null;
            foreach (Marks marks in end - start < LeastStretchMs ? [] : method.Delineate(lead[start..end]))
            {
                bool isWhole = marks.RMs >= 2 * Cycle.QrsReachMs && marks.RMs + TWaveCheck.LongestQtMs <= end - start;
                Beat beat = isWhole ? BeatOf(marks) : new Beat { Status = QtStatus.SamplesLost };
                beat.TimeMs = passage.FirstSample + start + marks.RMs;
                int? rrMs = marks.RMs - previousMs;
                beat.RrMs = rrMs is > 0 and <= BeatTiming.LongestRrMs ? rrMs.Value : Measure.Absent;
                previousMs = marks.RMs;
                yield return beat;
            }
        }
    }

    private static Beat BeatOf(Marks marks) => marks switch
    {
        { OnsetMs: null } => new Beat { Status = QtStatus.Noisy },
        { TEndMs: null } => new Beat { Status = QtStatus.FlatT },
        _ when marks.TEndMs - marks.OnsetMs is < TWaveCheck.ShortestQtMs or > TWaveCheck.LongestQtMs =>
            new Beat { Status = QtStatus.OutOfRange },
        _ => new Beat
        {
            QrMs = marks.RMs - marks.OnsetMs ?? Measure.Absent,
            QrsMs = marks.QrsEndMs - marks.OnsetMs ?? Measure.Absent,
            QtPeakMs = marks.TPeakMs - marks.OnsetMs ?? Measure.Absent,
            QtMs = marks.TEndMs - marks.OnsetMs ?? Measure.Absent,
        },
    };
}
