namespace QtPatch.Ecg;

/// <summary>What the beats of the current window leave for its measurement, and the rhythm that they came in.</summary>
internal sealed class OpenWindow
{
    public OpenWindow(int leadCount, IPacer pacer) => Sum = new BeatSum(leadCount, pacer);

    public BeatSum Sum { get; }

    public WindowTally Tally { get; } = new();

    public Rhythm Rhythm { get; } = new();

    public RrSmoother SmoothedRr { get; } = new();

    /// <summary>The R peak of the last like beat, in fine steps from where it lines up.</summary>
    public int PeakFine { get; set; }

    public QtNotes NotesFor(int qrsMs, EcgSettings settings) =>
        (Rhythm.IsIrregular ? QtNotes.IrregularRhythm : QtNotes.None)
        | (qrsMs >= settings.WideQrsMs ? QtNotes.WideQrs : QtNotes.None);
}
