namespace QtPatch.Simulator;

/// <summary>One run of a torsades-like rhythm: a dipole that swings fast, along an axis that turns slowly.</summary>
internal sealed class Torsades(double startSeconds, double microvolts)
{
    private const double MeanHz = 230 / 60.0;
    private const double HalfTurnSeconds = 2.9;
    private const double RadiansBetweenLeads = 1.1;
    private const double FadeSeconds = 0.1;

    /// <summary>It grows for as long as the heart's state asks for this rhythm.</summary>
    public double EndSeconds { get; set; }

    public void AddTo(double[] leads, int leadCount, double seconds)
    {
        double elapsed = seconds - startSeconds;
        double share = Math.Clamp(Math.Min(elapsed, EndSeconds - seconds) / FadeSeconds, 0, 1);
        if (share == 0)
        {
            return;
        }

        // The cycle length wanders by a tenth, and a second harmonic makes one limb steeper than the other.
        double phase = (Math.Tau * MeanHz * elapsed) + (1.1 * Math.Sin(2.3 * elapsed));
        double along = Math.Sin(phase) + (0.25 * Math.Sin(2 * phase));
        double across = 0.3 * Math.Cos(phase);
        for (int lead = 0; lead < leadCount; lead++)
        {
            double axis = (Math.PI * elapsed / HalfTurnSeconds) + (RadiansBetweenLeads * lead);
            leads[lead] += share * microvolts * ((along * Math.Cos(axis)) + (across * Math.Sin(axis)));
        }
    }
}
