using QtPatch.Ecg;
using QtPatch.Records;
using QtPatch.Results;

namespace QtPatch.Analysis;

/// <summary>A beat as an expert or a delineator marked it, in seconds from the start of the record.</summary>
internal sealed record MarkedBeat(double Seconds, double? OnsetSeconds = null, double? TEndSeconds = null)
{
    public double? QtMs => 1000 * (TEndSeconds - OnsetSeconds);

    public static MarkedBeat Of(Beat beat) => new(beat.RPeakSeconds(), beat.OnsetSeconds(), beat.TEndSeconds());

    /// <summary>An onset counts just before its beat, and an end just after a T peak.</summary>
    public static List<MarkedBeat> AllOf(IReadOnlyList<Annotation> marks)
    {
        List<MarkedBeat> beats = [];
        Annotation previous = default;
        foreach (Annotation mark in marks)
        {
            if (mark.IsBeat)
            {
                beats.Add(new MarkedBeat(mark.Seconds, previous.Symbol == '(' ? previous.Seconds : null));
            }
            else if ((previous.Symbol, mark.Symbol) == ('t', ')') && beats.Count > 0)
            {
                // Any later, and the T wave's own beat was left unmarked.
                if (mark.Seconds - beats[^1].Seconds < 1)
                {
                    beats[^1] = beats[^1] with { TEndSeconds = mark.Seconds };
                }
            }

            previous = mark;
        }

        return beats;
    }
}
