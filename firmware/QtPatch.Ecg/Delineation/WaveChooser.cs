using System;

namespace QtPatch.Ecg;

/// <summary>Decides on an averaged beat which slope ends the T wave: finds, ranks and votes on each lead's limbs.</summary>
internal sealed class WaveChooser
{
    private readonly TWave _wave;
    private readonly Trace[] _traces;
    private readonly int[] _noiseFalls;
    private readonly int[] _leadWeights;
    private readonly LimbRanker _ranker;
    private int _leadMask;
    private int _first;
    private int _last;
    private int _lead;
    private int _limb;
    private int _featureStep;
    private Stage _stage;

    public WaveChooser(TWave wave, Trace[] traces, int[] noiseFalls, short[] rankerWeights)
    {
        _wave = wave;
        _traces = traces;
        _noiseFalls = noiseFalls;
        _leadWeights = new int[traces.Length];
        _ranker = new LimbRanker(rankerWeights);
        Finder = new LimbFinder(wave);
        Features = new LimbFeatures(wave, Finder);
        Vote = new LimbVote(traces.Length);
    }

    private enum Stage
    {
        NextLead,
        Load,
        Find,
        Scale,
        Describe,
        Rank,
        Weigh,
        AddLead,
        Count,
        Spread,
    }

    public LimbFinder Finder { get; }

    public LimbFeatures Features { get; }

    public LimbVote Vote { get; }

    /// <summary>The largest of the leads' <see cref="LimbFeatures.RangeMicrovolts"/>.</summary>
    public int RangeMicrovolts { get; private set; }

    /// <summary>The limb whose features the last step completed, for fitting the ranker; else null.</summary>
    public Limb? Described => _stage == Stage.Rank && _featureStep != 0 ? Finder.Limbs[_limb] : null;

    /// <summary>Looks between two samples of the leads in a mask.</summary>
    public void Begin(int leadMask, int first, int last)
    {
        _leadMask = leadMask;
        _first = first;
        _last = last;
        _lead = -1;
        RangeMicrovolts = 0;
        Vote.Begin();
        _stage = Stage.NextLead;
    }

    /// <summary>Returns whether more steps are needed.</summary>
    public bool Step()
    {
        switch (_stage)
        {
            case Stage.NextLead:
                return NextLead();
            case Stage.Load:
                if (!_wave.Step())
                {
                    Finder.Begin();
                    _stage = Stage.Find;
                }

                return true;
            case Stage.Find:
                if (!Finder.Step())
                {
                    _stage = Finder.Count == 0 ? Stage.NextLead : Stage.Scale;
                    _limb = -1;
                }

                return true;
            case Stage.Scale:
                Scale();
                return true;
            case Stage.Describe:
                Features.Describe(_limb, _featureStep++);
                _ranker.Begin();
                _stage = _featureStep < LimbFeatures.StepCount ? Stage.Describe : Stage.Rank;
                return true;
            case Stage.Rank:
                _featureStep = 0;
                if (!_ranker.Step(Features.Values))
                {
                    Vote.SetScore(_limb++, _ranker.Score);
                    _stage = _limb < Finder.Count ? Stage.Describe : Stage.Weigh;
                }

                return true;
            case Stage.Weigh:
                Vote.WeighScores(Finder.Count);
                _stage = Stage.AddLead;
                return true;
            case Stage.AddLead:
                Vote.AddLead(_lead, Finder.Limbs, Finder.Count, _noiseFalls[_lead]);
                _stage = Stage.NextLead;
                return true;
            case Stage.Count:
                Vote.CountVotes();
                _stage = Stage.Spread;
                return true;
            default:
                Vote.MeasureSpread();
                return false;
        }
    }

    private bool NextLead()
    {
        if (++_lead == _traces.Length)
        {
            _stage = Stage.Count;
            return Vote.HasWinner;
        }

        if ((_leadMask & (1 << _lead)) != 0)
        {
            Array.Clear(_leadWeights, 0, _leadWeights.Length);
            _leadWeights[_lead] = 1 << TWave.WeightBits;
            _wave.Begin(_traces, _leadWeights, _first, _last);
            _stage = Stage.Load;
        }

        return true;
    }

    private void Scale()
    {
        if (_limb < 0)
        {
            Features.BeginLead();
            _limb = _featureStep = 0;
        }
        else if (!Features.StepLead())
        {
            RangeMicrovolts = Ints.Max(RangeMicrovolts, Features.RangeMicrovolts);
            _stage = Stage.Describe;
        }
    }
}
