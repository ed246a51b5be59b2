namespace QtPatch.Simulator;

/// <summary>Ends the firmware's turn where the power went. Restart the board to go on.</summary>
public sealed class PowerCutException() : Exception("The virtual patch has lost power.");
