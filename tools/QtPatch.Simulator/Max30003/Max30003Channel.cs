namespace QtPatch.Simulator;

/// <summary>
/// The MAX30003's signal path: input switches, the amplifier with its capacitor's high-pass and fast recovery, the
/// digital filters, and the lead-off comparator.
/// </summary>
internal sealed class Max30003Channel(Max30003Registers registers, ISignalSource source)
{
    private const int FullScaleCounts = 1 << 17;

    // The capacitor's slew current, 0.09 µA through 450 kΩ, is what limits the amplifier's swing.
    private const double SwingMicrovolts = 40_000;
    private const double OffsetRangeMicrovolts = 650_000;
    private const double FloatingMicrovolts = 1_000_000;

    // A thousandth of full scale. It arises after the high-pass, which therefore does not remove it.
    private const int OffsetCounts = FullScaleCounts / 1000;

    private const double DigitalHighPassHz = 0.5;
    private const long LeadOffNs = 115_000_000;
    private const long SaturationNs = 125_000_000;
    private const long RecoveryNs = 495_000_000;

    private readonly double[] _electrodes = new double[source.LeadCount];
    private readonly Max30003Decimator _decimator = new();
    private double _capacitorMicrovolts;
    private double _digitalBaselineCounts;
    private long _looseNs;
    private long _saturatedNs;
    private long _unsaturatedNs;
    private long _recoveryLeftNs;

    /// <summary>The capacitor times the chip's resistance, which is 320 to 600 kΩ.</summary>
    public double HighPassSeconds { get; set; }

    /// <summary>The true gain, as a share of the one that is set.</summary>
    public double GainFactor { get; set; } = 1;

    public bool IsRecovering => registers.IsFastRecoveryManual || _recoveryLeftNs > 0;

    public bool IsLeadOff => _looseNs > LeadOffNs;

    public void ClearDigitalFilters()
    {
        _decimator.Clear(registers.HasDigitalLowPass);
        _digitalBaselineCounts = 0;
    }

    /// <summary>Completes one conversion, and returns its signed 18-bit count.</summary>
    public int Convert(long timeNs, int periodNs)
    {
        double seconds = periodNs * 1e-9;
        double amplified = Amplify(Input(timeNs, periodNs), seconds) * GainFactor * registers.Polarity;
        double counts = _decimator.Filter(amplified) * 1e-6 * FullScaleCounts * registers.Gain;
        counts = Math.Clamp(counts + OffsetCounts, -FullScaleCounts, FullScaleCounts - 1);
        WatchSaturation(counts, periodNs);
        if (registers.HasDigitalHighPass)
        {
            _digitalBaselineCounts += (counts - _digitalBaselineCounts) * Math.Tau * DigitalHighPassHz * seconds;
            counts -= _digitalBaselineCounts;
        }

        return (int)Math.Clamp(Math.Round(counts), -FullScaleCounts, FullScaleCounts - 1);
    }

    private double Input(long timeNs, int periodNs)
    {
        source.Sample(timeNs, periodNs, _electrodes);
        bool isLoose = double.IsNaN(_electrodes[0]) || !registers.IsBiased;
        _looseNs = isLoose && registers.DetectsLeadOff ? _looseNs + periodNs : 0;

        double calibration = registers.CalibrationMicrovolts(timeNs);
        if (!registers.AreElectrodesConnected)
        {
            return calibration;
        }

        return isLoose ? FloatingMicrovolts : _electrodes[0] + calibration;
    }

    /// <summary>The amplifier sees the input less the capacitor's voltage, which follows the input slowly.</summary>
    private double Amplify(double microvolts, double seconds)
    {
        // The trapezoid rule: the output is taken halfway through the capacitor's step.
        double share = IsRecovering ? 1 : seconds / HighPassSeconds;
        double output = (microvolts - _capacitorMicrovolts) / (1 + (share / 2));
        double clipped = Math.Clamp(output, -SwingMicrovolts, SwingMicrovolts);
        _capacitorMicrovolts += share * (IsRecovering ? output : clipped);
        _capacitorMicrovolts = Math.Clamp(_capacitorMicrovolts, -OffsetRangeMicrovolts, OffsetRangeMicrovolts);
        return clipped;
    }

    /// <summary>Figure 6: saturated time adds up, and is forgotten after as long without any.</summary>
    private void WatchSaturation(double counts, int periodNs)
    {
        if (_recoveryLeftNs > 0)
        {
            _recoveryLeftNs -= periodNs;
            return;
        }

        if (registers.IsFastRecoveryAutomatic && Math.Abs(counts) > registers.FastRecoveryCounts)
        {
            _saturatedNs += periodNs;
            _unsaturatedNs = 0;
        }
        else
        {
            _unsaturatedNs += periodNs;
            _saturatedNs = _unsaturatedNs >= SaturationNs ? 0 : _saturatedNs;
        }

        if (_saturatedNs > SaturationNs)
        {
            _saturatedNs = 0;
            _recoveryLeftNs = RecoveryNs;
        }
    }
}
