namespace QtPatch.Ecg;

/// <summary>What the beats of the current window leave for its measurement, and the rhythm that they came in.</summary>
internal sealed class OpenWindow
{
    public OpenWindow(int leadCount, IPacer pacer)
    {
        WholeBeats = new BeatSum(leadCount, areCutShort: false, pacer);
        CutBeats = new BeatSum(leadCount, areCutShort: true, pacer);
    }

    public BeatSum WholeBeats { get; }

    /// <summary>Beats that a premature one cut short. In bigeminy there are no others.</summary>
    public BeatSum CutBeats { get; }

    /// <summary>The sum that the window is measured on.</summary>
    public BeatSum Sum => HasEnoughWholeBeats || CutBeats.Count < BeatSum.FewestBeats ? WholeBeats : CutBeats;

    public bool HasEnoughWholeBeats => Tally.AreEnough(WholeBeats.Count);

    public WindowTally Tally { get; } = new();

    public Rhythm Rhythm { get; } = new();

    public RrSmoother SmoothedRr { get; } = new();

    /// <summary>The R peak of the last like beat, in fine steps from where it lines up.</summary>
    public int PeakFine { get; set; }

    /// <summary>Whether what looks like noise on the last beats is their T wave changing, on a clean signal.</summary>
    public bool IsTChanging { get; set; }

    public void ClearSums()
    {
        WholeBeats.Clear();
        CutBeats.Clear();
    }

    public QtNotes NotesFor(int qrsMs, bool isBigeminy, EcgSettings settings) =>
        (Rhythm.IsIrregular ? QtNotes.IrregularRhythm : QtNotes.None)
        | (isBigeminy ? QtNotes.Bigeminy : QtNotes.None)
        | (qrsMs >= settings.WideQrsMs ? QtNotes.WideQrs : QtNotes.None);
}
