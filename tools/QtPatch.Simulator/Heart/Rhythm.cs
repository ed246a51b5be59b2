namespace QtPatch.Simulator;

/// <summary>Decides when each beat comes, whether it is ectopic, and its QT.</summary>
internal sealed class Rhythm(Random random, int leadCount)
{
    private const double ShortestRrMs = 250;
    private const double CouplingShare = 0.62;
    private const double EctopicExtraQtMs = 40;

    private double _rrMs = double.NaN;
    private double _laggedRrMs = double.NaN;
    private double _breathingCycles;
    private bool _isEctopic;

    public double NextOnsetSeconds { get; private set; } = 0.6;

    /// <summary>Puts the next beat off. Its QT and the RR that it states are those of the rhythm before.</summary>
    public void Postpone(double seconds) => NextOnsetSeconds += seconds;

    public DrawnBeat Next(HeartState state)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(state.RateBpm);
        double sinusRrMs = 60_000 / state.RateBpm;
        if (double.IsNaN(_rrMs))
        {
            _rrMs = _laggedRrMs = sinusRrMs;
        }

        _laggedRrMs += (_rrMs - _laggedRrMs) * (1 - Math.Exp(-_rrMs / 1000 / state.QtLagSeconds));
        double qtMs = (state.QtMs ?? state.QtcMs * Math.Cbrt(_laggedRrMs / 1000))
            + (state.QtJitterMs * random.NextNormal()) + (_isEctopic ? EctopicExtraQtMs : 0);
        var beat = new DrawnBeat(NextOnsetSeconds, _rrMs, qtMs, _isEctopic, state, leadCount);

        sinusRrMs *= 1 + (state.Irregularity * random.NextNormal());
        sinusRrMs += state.BreathingRrMs * Math.Sin(Math.Tau * _breathingCycles);

        // The sinus node keeps its pace through an ectopic beat, so a full pause follows.
        bool nextIsEctopic = random.NextDouble() < state.EctopicChance && !_isEctopic;
        double rrMs = _isEctopic ? (2 * sinusRrMs) - _rrMs : nextIsEctopic ? CouplingShare * sinusRrMs : sinusRrMs;
        _rrMs = Math.Max(rrMs, ShortestRrMs);
        _isEctopic = nextIsEctopic;
        _breathingCycles += state.BreathingHz * _rrMs / 1000;
        NextOnsetSeconds += _rrMs / 1000;
        return beat;
    }
}
