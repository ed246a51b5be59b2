namespace QtPatch.Protocol;

/// <summary>What the patch is doing. The numbers are sent, so they never change.</summary>
public enum PatchState
{
    /// <summary>The front end is being set up and tested.</summary>
    Starting = 0,
    Measuring = 1,

    /// <summary>The front end delivers nothing. The link works, and the patch keeps trying to restart it.</summary>
    FrontEndFault = 2,

    /// <summary>Between two stretches of interval mode, with the radio off.</summary>
    Asleep = 3,

    /// <summary>The cell is nearly empty. A phone sees this for half a minute, and then the radio goes off.</summary>
    Stopped = 4,
}
