namespace QtPatch.Simulator;

/// <summary>One beat's voltage in every lead.</summary>
internal sealed class DrawnBeat
{
    public const int MaxLeadCount = 12;

    // How large each lead sees the P wave, the QRS and the T wave.
    private static readonly (double P, double Qrs, double T)[] Views =
    [
        (1, 1, 1), (0.6, 0.65, 0.75), (0.5, 1.2, 1.15), (-0.8, -0.8, -0.85), (0.3, 0.45, 0.6), (0.75, 0.7, 0.65),
        (0.4, -0.7, 0.7), (0.45, -1.1, 1.5), (0.5, 0.8, 1.4), (0.5, 1.35, 1.25), (0.5, 1.25, 1.05), (0.45, 0.95, 0.8),
    ];

    private readonly Wave _p;
    private readonly Wave _qrs;
    private readonly (Wave T, Wave U, double Gain)[] _leads;
    private readonly double _endMs;

    public DrawnBeat(double onsetSeconds, double rrMs, double qtMs, bool isEctopic, HeartState state, int leadCount)
    {
        double r = state.RMicrovolts;
        _p = Waves.P(isEctopic ? 0 : state.PMicrovolts, 60_000 / state.RateBpm);
        _qrs = isEctopic ? Waves.EctopicQrs(r) : Waves.Qrs(state.QrsShape, r);
        Wave T(double endMs) => isEctopic
            ? Waves.T(TShape.Upright, 0.45 * r, r, _qrs.EndMs, endMs)
            : Waves.T(state.TShape, state.TMicrovolts, r, _qrs.EndMs, endMs);

        _leads = new (Wave, Wave, double)[leadCount];
        for (int lead = 0; lead < leadCount; lead++)
        {
            double leadQtMs = qtMs + state.LeadQtOffsetsMs.ElementAtOrDefault(lead);
            double gain = lead < state.LeadGains.Count ? state.LeadGains[lead] : 1;
            _leads[lead] = (T(leadQtMs), Waves.U(state.UMicrovolts, leadQtMs), gain);
            _endMs = Math.Max(_endMs, _leads[lead].U.EndMs);
        }

        double qrMs = isEctopic ? _qrs.LastPeakMs : _qrs.HighestPeakMs;
        Truth = new TrueBeat(onsetSeconds, rrMs, qrMs, _qrs.EndMs, T(qtMs).LastPeakMs, qtMs, isEctopic, state);
    }

    public TrueBeat Truth { get; }

    public bool IsOver(double seconds) => (seconds - Truth.OnsetSeconds) * 1000 >= _endMs;

    public void AddTo(double[] microvolts, double seconds)
    {
        double ms = (seconds - Truth.OnsetSeconds) * 1000;
        double p = _p.At(ms);
        double qrs = _qrs.At(ms);
        for (int lead = 0; lead < _leads.Length; lead++)
        {
            (Wave t, Wave u, double gain) = _leads[lead];
            (double pScale, double qrsScale, double tScale) = Views[lead];
            microvolts[lead] += gain * ((pScale * p) + (qrsScale * qrs) + (tScale * (t.At(ms) + u.At(ms))));
        }
    }
}
