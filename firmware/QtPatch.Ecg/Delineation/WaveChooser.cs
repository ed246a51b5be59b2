namespace QtPatch.Ecg;

/// <summary>
/// Decides on an averaged beat which slope ends the T wave: finds, ranks and votes on each lead's limbs.
/// </summary>
internal sealed class WaveChooser : Job
{
    private readonly TWave _wave;
    private readonly Trace[] _traces;
    private readonly int[] _noiseFalls;
    private readonly LimbRanker _ranker;
    private readonly Interlude? _interlude;
    private int _leadMask;
    private int _first;
    private int _last;
    private int _lead;
    private int _limb;
    private Stage _stage;

    public WaveChooser(TWave wave, Trace[] traces, int[] noiseFalls, short[] rankerWeights, Interlude? interlude)
    {
        _wave = wave;
        _interlude = interlude;
        _traces = traces;
        _noiseFalls = noiseFalls;
        Scale = new LeadScale(wave);
        Finder = new LimbFinder(wave, Scale);
        Features = new LimbFeatures(wave, Finder, Scale);
        _ranker = new LimbRanker(rankerWeights, Features.Values);
        Vote = new LimbVote(traces.Length);
    }

    private enum Stage
    {
        Pause,
        Load,
        Scale,
        Find,
        Describe,
        Rank,
        Ranked,
        Weigh,
        AddLead,
        Count,
        Spread,
    }

    public LimbFinder Finder { get; }

    public LeadScale Scale { get; }

    public LimbFeatures Features { get; }

    public LimbVote Vote { get; }

    /// <summary>The largest of the leads' <see cref="LeadScale.RangeMicrovolts"/>.</summary>
    public int RangeMicrovolts { get; private set; }

    /// <summary>Looks between two samples of the leads in a mask, which is not empty.</summary>
    public Job Begin(int leadMask, int first, int last)
    {
        _leadMask = leadMask;
        _first = first;
        _last = last;
        _lead = -1;
        RangeMicrovolts = 0;
        Vote.Begin();
        return SkipToLead();
    }

    public override Job? Step()
    {
        switch (_stage++)
        {
            case Stage.Pause:
                // Between leads nothing is kept in the wave, which the beats use too.
                return _interlude == null ? this : _interlude.Pause(this);
            case Stage.Load:
                return Call(_wave.Begin(_traces[_lead], 1, _first, _last));
            case Stage.Scale:
                return Call(Scale.Begin());
            case Stage.Find:
                return Call(Finder.Begin());
            case Stage.Describe:
                return Finder.Count == 0 ? SkipToLead() : CallNow(Features.Begin(_limb = 0));
            case Stage.Rank:
                return CallNow(_ranker.Begin());
            case Stage.Ranked:
                Vote.SetScore(_limb++, _ranker.Score);
                if (_limb == Finder.Count)
                {
                    return this;
                }

                _stage = Stage.Rank;
                return CallNow(Features.Begin(_limb));
            case Stage.Weigh:
                RangeMicrovolts = Ints.Max(RangeMicrovolts, Scale.RangeMicrovolts);
                Vote.WeighLead(Finder.Limbs, Finder.Count, _noiseFalls[_lead]);
                return this;
            case Stage.AddLead:
                Vote.AddLead(_lead, Finder.Limbs, Finder.Count);
                return SkipToLead();
            case Stage.Count:
                if (!Vote.HasWinner)
                {
                    return Done;
                }

                Vote.CountVotes();
                return this;
            default:
                Vote.MeasureSpread();
                return Done;
        }
    }

    private WaveChooser SkipToLead()
    {
        do
        {
            _lead++;
        }
        while (_lead < _traces.Length && (_leadMask & (1 << _lead)) == 0);

        _stage = _lead < _traces.Length ? Stage.Pause : Stage.Count;
        return this;
    }
}
