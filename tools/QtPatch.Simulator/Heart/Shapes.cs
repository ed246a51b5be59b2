namespace QtPatch.Simulator;

public enum QrsShape
{
    /// <summary>The usual qRs, of 90 ms.</summary>
    Normal,

    /// <summary>A deep Q, then R.</summary>
    Qr,

    /// <summary>R without a Q before it, then a deep S.</summary>
    Rs,

    /// <summary>A notched R of 150 ms, as in a bundle branch block.</summary>
    Wide,
}

public enum TShape
{
    Upright,
    Inverted,

    /// <summary>Up, then down. The steepest slope leads into the last lobe.</summary>
    Biphasic,

    /// <summary>Two humps, the second one lower.</summary>
    Notched,

    /// <summary>Taller than R, whatever height is asked for.</summary>
    Tall,

    /// <summary>10 µV, whatever height is asked for.</summary>
    Flat,
}

public enum HeartRhythm
{
    /// <summary>Beats, at the rate and with the shapes that the state asks for.</summary>
    Sinus,

    /// <summary>Wide complexes at about 230 a minute, whose axis twists around the baseline.</summary>
    Torsades,

    /// <summary>No beat at all.</summary>
    Pause,
}
