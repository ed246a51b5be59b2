using System;

namespace QtPatch.Ecg;

/// <summary>
/// The signal chain: samples in; beats, windows and alerts out. Pushing samples filters them and finds each QRS.
/// <see cref="Work"/> then measures the beats and closes the windows. Nothing allocates.
/// </summary>
public sealed class EcgChain
{
    /// <summary>The chain works on this many samples at a time, at 200 Hz.</summary>
    public const int BlockSamples = 16;

    /// <summary>A loss of up to this long is bridged by a straight line. A longer one breaks the signal.</summary>
    public const int LongestBridgeNs = 30_000_000;

    private const int BehindSamples = 1500 / Timebase.PeriodMs;

    // A shorter gap, such as a flash write's, cannot hide a whole beat.
    private const int LongestRhythmGapNs = 200_000_000;

    private readonly int _periodNs;
    private readonly RhythmAlerts _rhythm;
    private readonly SampleInput _input;
    private readonly SignalPath _signal;
    private readonly BeatPipeline _beats;

    /// <param name="monitor">Holds the baseline and the alerts, and may outlive the chain.</param>
    /// <param name="startTimeMs">The time of the first sample.</param>
    public EcgChain(EcgSettings settings, QtcMonitor monitor, IEcgListener listener, long startTimeMs)
        : this(settings, monitor, listener, startTimeMs, new NoPacer(), betweenLeads: null)
    {
    }

    /// <summary>For a live front end, which must be read while the chain works.</summary>
    /// <param name="betweenLeads">
    /// A window takes an ESP32 about a second. This is called before each of its leads, for work that cannot wait so
    /// long. It must not push samples or call <see cref="Work"/>.
    /// </param>
    public EcgChain(
        EcgSettings settings,
        QtcMonitor monitor,
        IEcgListener listener,
        long startTimeMs,
        IPacer pacer,
        Action? betweenLeads)
        : this(settings, monitor, listener, startTimeMs, pacer, betweenLeads, ModelWeights.Fitted)
    {
    }

    /// <param name="modelWeights">Other than the fitted ones, so that cross-validation runs this very chain.</param>
    internal EcgChain(
        EcgSettings settings,
        QtcMonitor monitor,
        IEcgListener listener,
        long startTimeMs,
        IPacer pacer,
        Action? betweenLeads,
        short[] modelWeights)
    {
        if (settings.LeadCount is < 1 or > EcgSettings.MaxLeadCount)
        {
            throw new ArgumentOutOfRangeException(nameof(settings), "The lead count must be 1, 2 or 3.");
        }

        int periodNs = settings.SamplePeriodNs;
        if (periodNs is < EcgSettings.ShortestSamplePeriodNs or > Timebase.PeriodNs
            || periodNs % RateConverter.TickNs != 0)
        {
            throw new ArgumentOutOfRangeException(nameof(settings), "The rate must be the ADS1293's, 200 to 533 Hz.");
        }

        Average = new AveragedBeat(settings.LeadCount);
        _signal = new SignalPath(settings, startTimeMs, pacer);
        _input = new SampleInput(settings, _signal, pacer);

        var open = new OpenWindow(settings.LeadCount, monitor.Board, _input, pacer);
        var guide = new Guide(settings.TEndMethod, pacer);
        var delineator = new Delineator(settings.LeadCount, settings.TEndMethod, modelWeights, pacer, betweenLeads);
        _periodNs = periodNs;
        _rhythm = new RhythmAlerts(settings, _signal, monitor.Board, open.Tally, listener, pacer);
        _beats = new BeatPipeline(
            _signal,
            open,
            new BeatMeasurer(settings, _signal, open, guide, _rhythm, pacer),
            new WindowMeasurer(settings, _signal.Contact, open, Average, delineator, guide, monitor, listener, pacer),
            _rhythm,
            pacer);
    }

    /// <summary>The time of the next sample.</summary>
    public long TimeMs => _input.TimeNs / 1_000_000;

    /// <summary>
    /// The newest averaged beat. It is whole from <see cref="IEcgListener.OnWindow"/> until its time changes.
    /// </summary>
    public AveragedBeat Average { get; }

    /// <summary>
    /// The corner of a first-order high-pass that the front end knows itself to have. It is undone together with
    /// <see cref="EcgSettings.HighPassMillihertz"/>, and may change at any time.
    /// </summary>
    public int FrontEndHighPassMillihertz
    {
        get => _input.FrontEndHighPassMillihertz;
        set => _input.FrontEndHighPassMillihertz = value;
    }

    /// <summary>The rhythm alerts that are active. Set it to take up those of an earlier chain.</summary>
    public Alerts RhythmAlerts
    {
        get => _rhythm.Active;
        set => _rhythm.Restore(value);
    }

    /// <summary>Set it before the first sample.</summary>
    public ISampleListener? SampleListener
    {
        get => _signal.SampleListener;
        set => _signal.SampleListener = value;
    }

    /// <summary>Whether beats have waited so long for <see cref="Work"/> that they will soon lose their QT.</summary>
    [Obsolete("Call Work until it returns false after each block, and the chain is never behind.")]
    public bool IsBehind => _signal.Events.Count != 0 && _signal.Index - _signal.Events.FirstIndex > BehindSamples;

    /// <summary>
    /// The index of the next sample of the filtered traces, at 200 Hz. It wraps, and stands still in a gap.
    /// </summary>
    public int TraceIndex => _signal.Index;

    /// <summary>After <see cref="Skip"/>, the index at which the traces will go on.</summary>
    [Obsolete("It is always TraceIndex.")]
    public int TraceResumeIndex => _signal.Index;

    /// <summary>
    /// A lead's last seconds after the filter: the low 16 bits of its microvolts, in a ring whose length is a power
    /// of two. For reading only.
    /// </summary>
    public short[] TraceOf(int lead) => _signal.Leads[lead].History;

    /// <summary>The time, on the beats' clock, of a sample of the traces since the last gap.</summary>
    public long TraceTimeMs(int index) => _signal.Clock.ShownMs(index);

    /// <summary>Takes one sample: a value for each lead, electrode offset included.</summary>
    public void Push(int[] microvolts) => _input.Push(microvolts, 0, 1);

    /// <summary>
    /// Takes a run of samples, with their leads interleaved, and returns how many it wants next. Give it no
    /// more before the work is done, and the results do not depend on how the signal was cut up.
    /// </summary>
    public int Push(int[] microvolts, int at, int sampleCount) => _input.Push(microvolts, at, sampleCount);

    /// <summary>
    /// Lets samples pass that were lost or slept through. A loss of up to 15 ms costs nothing, and one of up to 30 ms
    /// only the marks that it touches. A longer one is a gap, across which nothing is measured.
    /// </summary>
    public void Skip(int lostSamples)
    {
        if (lostSamples > 0)
        {
            _input.Skip(lostSamples);
        }

        if (lostSamples > LongestRhythmGapNs / _periodNs)
        {
            _rhythm.NoteGap();
        }
    }

    /// <summary>Says which leads have no contact or are over range, a bit for each. Call it on a change.</summary>
    public void SetLeadFaults(int leadsOffMask, int overRangeMask)
    {
        _rhythm.CatchUp();
        _signal.SetLeadFaults(leadsOffMask, overRangeMask, TimeMs);
        if (_signal.Contact.MaskSince(_signal.Index) == 0)
        {
            _rhythm.ResumeAt(_signal.Index + BlockSamples + LeadContact.SettlingSamples);
        }
    }

    /// <summary>
    /// The signal stops here. Call <see cref="Work"/> until it returns false for the last beat and a short window.
    /// What has been learnt about the beats is kept for the next stretch.
    /// </summary>
    public void EndStretch()
    {
        _input.Stop();
        _rhythm.CatchUp();
        _rhythm.ResumeAt(_signal.Index);
    }

    /// <summary>
    /// Checks the rhythm, measures one beat or closes one window. False means that nothing was waiting. Call it once
    /// for each sample, or until it returns false after each block.
    /// </summary>
    public bool Work() => _rhythm.Work() || _beats.Work();
}
