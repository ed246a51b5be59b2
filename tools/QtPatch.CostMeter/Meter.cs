namespace QtPatch.CostMeter;

/// <summary>Counts what on-chip code would cost on the nanoCLR while it runs on .NET, a slice at a time.</summary>
public sealed class Meter
{
    private readonly long[] _sliceWeights = new long[Site.Limit];
    private readonly List<int> _sliceSites = [];
    private readonly Tally[] _tallies = new Tally[Site.Limit];
    private readonly Dictionary<string, int> _allowances = [];
    private long _weight;
    private long _sliceStartWeight;
    private long _slices;
    private long _worstSliceWeight;
    private Cost[] _worstSlice = [];
    private Func<bool>? _onStretchEnd;
    private int _pacerDepth;

    private Meter()
    {
    }

    /// <summary>Units spent since the scenario began, allowances included. It only grows.</summary>
    public double Units => (double)_weight / Weights.PerUnit;

    /// <summary>
    /// Runs a scenario against instrumented copies of the on-chip assemblies. It must capture nothing: what it
    /// needs goes in <paramref name="input"/>. Input and result must survive a round trip through JSON.
    /// </summary>
    public static TResult Run<TInput, TResult>(TInput input, Func<Meter, TInput, TResult> scenario)
    {
        var meter = new Meter();
        Probe.Attach(meter);
        try
        {
            return MeteredContext.Instance.Invoke<TResult>(scenario.Method, meter, input);
        }
        finally
        {
            Probe.Attach(null);
        }
    }

    /// <summary>Charges each call of a port, named as <c>IPort.Method</c>, for the platform's work.</summary>
    public void Allow(string portMethod, int units) => _allowances[portMethod] = units * Weights.PerUnit;

    /// <summary>Charges the slice for the platform's work outside any port.</summary>
    public void Charge(string name, int units) =>
        Enter(new Site(Cost.Platform, name).Register(), units * Weights.PerUnit);

    /// <summary>Runs on-chip code that is not the patch's work, such as a phone's use of the protocol.</summary>
    public void Ignore(Action work)
    {
        Probe.Attach(null);
        work();
        Probe.Attach(this);
    }

    /// <summary>
    /// From now on a slice is a stretch of work between two calls of the firmware's pacer. What the pacer itself does
    /// counts in the mean, but in no slice.
    /// </summary>
    /// <param name="onStretchEnd">Is called as each stretch ends, and says whether it was a stall.</param>
    public void SliceAtPacer(Func<bool> onStretchEnd) => _onStretchEnd = onStretchEnd;

    /// <summary>Closes the slice: everything that ran since the last one.</summary>
    /// <param name="isStall">A slice that is known to lose samples counts in the mean, but not as the worst.</param>
    public void EndSlice(bool isStall = false)
    {
        if (!isStall && _weight - _sliceStartWeight > _worstSliceWeight)
        {
            _worstSliceWeight = _weight - _sliceStartWeight;
            _worstSlice = Costs(_sliceSites, site => new Tally { Weight = _sliceWeights[site] });
        }

        foreach (var site in _sliceSites)
        {
            _tallies[site].Weight += _sliceWeights[site];
            _sliceWeights[site] = 0;
        }

        _sliceSites.Clear();
        _sliceStartWeight = _weight;
        _slices++;
    }

    /// <summary>Forgets all that was counted so far, such as start-up.</summary>
    public void Reset()
    {
        EndSlice();
        Array.Clear(_tallies);
        (_slices, _worstSliceWeight, _worstSlice) = (0, 0, []);
    }

    /// <summary>The costs of the slices that have ended.</summary>
    public CostReport Report() =>
        new(_slices, Costs(Enumerable.Range(0, Site.Limit), site => _tallies[site]), _worstSlice);

    internal void EnterPacer()
    {
        if (_pacerDepth++ == 0 && _onStretchEnd is not null)
        {
            EndSlice(isStall: _onStretchEnd());
        }
    }

    internal void LeavePacer()
    {
        if (--_pacerDepth == 0 && _onStretchEnd is not null)
        {
            EndSlice(isStall: true);
        }
    }

    internal void Enter(int site, int weight)
    {
        _tallies[site].Calls++;
        Spend(site, weight);
    }

    internal void Spend(int site, long weight)
    {
        if (_sliceWeights[site] == 0 && weight > 0)
        {
            _sliceSites.Add(site);
        }

        _sliceWeights[site] += weight;
        _weight += weight;
    }

    internal void CallPort(int site)
    {
        if (_allowances.TryGetValue(Site.Of(site).Method, out var weight))
        {
            Enter(site, weight);
        }
    }

    internal void Allocate(int site, int bytes) => _tallies[site].AllocatedBytes += bytes;

    private static Cost[] Costs(IEnumerable<int> sites, Func<int, Tally> tallyOf) =>
    [
        .. from id in sites
           let tally = tallyOf(id)
           where tally.Weight > 0
           orderby tally.Weight descending
           let site = Site.Of(id)
           select new Cost(
               site.Stage, site.Method, (double)tally.Weight / Weights.PerUnit, tally.Calls, tally.AllocatedBytes),
    ];

    private struct Tally
    {
        public long Weight;
        public long Calls;
        public long AllocatedBytes;
    }
}
