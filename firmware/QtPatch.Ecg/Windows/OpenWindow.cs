namespace QtPatch.Ecg;

/// <summary>What the beats of the current window leave for its measurement, and the rhythm that they came in.</summary>
internal sealed class OpenWindow
{
    private readonly SampleInput _input;
    private readonly RrSmoother _smoothedRrAtStart = new();

    public OpenWindow(int leadCount, AlertBoard board, SampleInput input, IPacer pacer)
    {
        _input = input;
        Tally = new WindowTally(board);
        WholeBeats = new BeatSum(leadCount, areCutShort: false, pacer);
        CutBeats = new BeatSum(leadCount, areCutShort: true, pacer);
    }

    public BeatSum WholeBeats { get; }

    /// <summary>Beats that a premature one cut short. In bigeminy there are no others.</summary>
    public BeatSum CutBeats { get; }

    /// <summary>The sum that the window is measured on.</summary>
    public BeatSum Sum => HasEnoughWholeBeats || CutBeats.Count < BeatSum.FewestBeats ? WholeBeats : CutBeats;

    public bool HasEnoughWholeBeats => Tally.AreEnough(WholeBeats.Count);

    public bool IsPaced => _input.IsPaced;

    public WindowTally Tally { get; }

    public BeatTiming Timing { get; } = new();

    public RrSmoother SmoothedRr { get; } = new();

    /// <summary>Whether no window has closed since the signal began. It may be all that there is.</summary>
    public bool IsFirst { get; set; }

    /// <summary>The R peak of the last like beat, in fine steps from where it lines up.</summary>
    public int PeakFine { get; set; }

    /// <summary>Whether what looks like noise on the last beats is their T wave changing, on a clean signal.</summary>
    public bool IsTChanging { get; set; }

    /// <summary>Begins the next window. If this one's beats may be noise, their RR corrects no later QT.</summary>
    public void Renew()
    {
        if (Tally.IsRagged)
        {
            SmoothedRr.CopyFrom(_smoothedRrAtStart);
        }

        _smoothedRrAtStart.CopyFrom(SmoothedRr);
        ClearSums();
        Tally.Clear();
    }

    public void ClearSums()
    {
        WholeBeats.Clear();
        CutBeats.Clear();
    }

    public QtNotes NotesFor(int qrsMs, bool isBigeminy, EcgSettings settings) =>
        (Timing.IsIrregular ? QtNotes.IrregularRhythm : QtNotes.None)
        | (isBigeminy ? QtNotes.Bigeminy : QtNotes.None)
        | (qrsMs >= settings.WideQrsMs ? QtNotes.WideQrs : QtNotes.None);
}
