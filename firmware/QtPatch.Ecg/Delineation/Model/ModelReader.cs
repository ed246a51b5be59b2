using System;

namespace QtPatch.Ecg;

/// <summary>
/// Has the model read an averaged beat, and pools the leads by how far each one's wave stands above its noise.
/// </summary>
/// <remarks>
/// The model is too dear to run on every lead of every window. So while the T end stays where it was, the leads take
/// turns, and the others keep their last reading. The marks always come from the new beat.
/// </remarks>
internal sealed class ModelReader
{
    private const int SmallestRangeMicrovolts = 18;

    // A lead counts half if its wave is as large as this, and so many times its noise besides.
    private const int HalfWeightMicrovolts = 250;
    private const int HalfWeightNoises = 3;

    private const int SteadyFine = 15 * Timebase.Fine / Timebase.PeriodMs;

    private readonly TEndModel _model;
    private readonly LeadReading[] _readings;
    private readonly IPacer _pacer;
    private readonly Action? _betweenLeads;
    private int _leadMask;
    private int _turn;

    public ModelReader(int leadCount, short[] modelWeights, IPacer pacer, Action? betweenLeads)
    {
        _model = new TEndModel(modelWeights, pacer);
        _readings = new LeadReading[leadCount];
        _pacer = pacer;
        _betweenLeads = betweenLeads;
        Odds = new EndOdds(pacer);
        for (int lead = 0; lead < leadCount; lead++)
        {
            _readings[lead] = new LeadReading();
        }
    }

    public EndOdds Odds { get; }

    /// <summary>The likeliest T end, from the beat's first sample. Absent if every lead is flat.</summary>
    public int ExpectedEndFine { get; private set; } = Measure.Absent;

    /// <summary>The lead whose wave stands out most.</summary>
    public int ClearestLead { get; private set; }

    public LeadReading ReadingOf(int lead) => _readings[lead];

    /// <summary>The next beat does not follow on from the last, so all its leads are read.</summary>
    public void Forget() => _leadMask = 0;

    /// <summary>Takes a beat whose QRS has been marked.</summary>
    public void Read(AveragedBeat average, Trace[] traces, int[] noiseFalls)
    {
        int lastEndFine = ExpectedEndFine, unread = (1 << _readings.Length) - 1;
        if (average.LeadMask == _leadMask && lastEndFine != Measure.Absent)
        {
            _turn = (_turn + 1) % _readings.Length;
            ReadLeads(1 << _turn, average, traces, noiseFalls);
            bool isSteady = ExpectedEndFine != Measure.Absent && Ints.Abs(ExpectedEndFine - lastEndFine) <= SteadyFine;
            unread = isSteady ? 0 : unread & ~(1 << _turn);
        }

        if (unread != 0)
        {
            ReadLeads(unread, average, traces, noiseFalls);
        }

        _leadMask = average.LeadMask;
    }

    private void ReadLeads(int leadMask, AveragedBeat average, Trace[] traces, int[] noiseFalls)
    {
        ClearestLead = 0;
        for (int lead = 0; lead < _readings.Length; lead++)
        {
            if ((leadMask & (1 << lead)) != 0)
            {
                ReadLead(lead, average, traces[lead], noiseFalls[lead]);
            }

            if (_readings[lead].Weight > _readings[ClearestLead].Weight)
            {
                ClearestLead = lead;
            }
        }

        ExpectedEndFine = Odds.Pool(_readings) ? Odds.LikeliestEndFine() : Measure.Absent;
    }

    private void ReadLead(int lead, AveragedBeat average, Trace trace, int noiseFall)
    {
        LeadReading reading = _readings[lead];
        reading.Weight = 0;
        if ((average.LeadMask & (1 << lead)) == 0 || !_model.IsFitted)
        {
            return;
        }

        _betweenLeads?.Invoke();
        _model.Inputs.Load(average, trace);
        int range = reading.RangeMicrovolts = _model.Inputs.RangeMicrovolts;
        if (range >= SmallestRangeMicrovolts)
        {
            _model.Run();
            _pacer.Pace();
            Array.Copy(_model.Scores.Values, _model.Scores.IndexOf(0), reading.Scores, 0, TEndModel.Steps);
            reading.Weight = 1 + (255 * range / (range + HalfWeightMicrovolts + (HalfWeightNoises * noiseFall)));
        }
    }
}
