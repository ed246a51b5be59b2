namespace QtPatch.Ecg;

/// <summary>
/// Combines the scored limbs of all leads. Each lead shares out one vote, by their odds, among its limbs and the chance
/// that the end is hidden. It counts by how far its best limb stands above its noise. The T end is the mean of the
/// limbs' ends by their votes, so QT passes smoothly between two readings that are close.
/// </summary>
internal sealed class LimbVote
{
    // The odds of a lead's best reading. One whose odds are six halvings less has none.
    private const int BestOdds = 1024;
    private const int MostHalvings = 6;

    // Votes under this share of the largest are discarded, so that a clear winner is not dragged by the field.
    private const int FloorPercent = 30;

    private readonly int[] _votes;
    private readonly int[] _endsFine;
    private readonly IPacer _pacer;
    private int _count;
    private int _largest;
    private int _total;
    private int _hidden;
    private int _unrested;

    public LimbVote(int leadCount, IPacer pacer)
    {
        _votes = new int[leadCount * LimbFinder.MostLimbs];
        _endsFine = new int[leadCount * LimbFinder.MostLimbs];
        _pacer = pacer;
    }

    /// <summary>The limb with the most votes.</summary>
    public Limb Winner { get; } = new();

    public int WinnerLead { get; private set; }

    public bool HasWinner => _largest > 0;

    public int EndFine { get; private set; }

    /// <summary>The mean distance of the limbs' votes from the T end.</summary>
    public int SpreadMs { get; private set; }

    /// <summary>The share of all votes which says that no limb ends the T wave.</summary>
    public int HiddenPercent => _hidden / (((_hidden + _total) / 100) + 1);

    /// <summary>The share of the limbs' votes that went to limbs after which the trace has not come to rest.</summary>
    public int UnrestedPercent => _unrested / ((_total / 100) + 1);

    public void Begin() => _count = _largest = _total = _hidden = _unrested = 0;

    /// <param name="noiseFall">The lead's noise, on the scale of a limb's slope.</param>
    public void AddLead(int lead, Limb[] limbs, int count, int noiseFall)
    {
        _pacer.Pace();
        Limb best = limbs[0];
        for (int i = 1; i < count; i++)
        {
            best = limbs[i].Score > best.Score ? limbs[i] : best;
        }

        // The best limb keeps some odds however sure the hidden end is, so that there is a limb to judge noise by.
        int topScore = Ints.Clamp(0, best.Score, best.Score + ((MostHalvings - 1) << 8));
        int hiddenOdds = OddsOf(Ints.Max(topScore, 0));
        int totalOdds = hiddenOdds;
        for (int i = 0; i < count; i++)
        {
            totalOdds += OddsOf(topScore - limbs[i].Score);
        }

        // By the root of its clarity, since even a clear lead can misread the wave. At most 2^11, so a vote fits.
        _pacer.Pace();
        int weight = Ints.Sqrt((best.Slope << 11) / (noiseFall + TWave.FallGain)) * BestOdds / totalOdds;
        _hidden += weight * hiddenOdds;
        _pacer.Pace();
        for (int i = 0; i < count; i++)
        {
            Add(lead, limbs[i], weight * OddsOf(topScore - limbs[i].Score));
        }
    }

    public void Count()
    {
        if (HasWinner)
        {
            EndFine = MeanEndFine();
            SpreadMs = Timebase.FineToMs(MeanDistanceFine(EndFine));
        }
    }

    /// <summary>The earliest end that a share of the limbs' votes has reached.</summary>
    public int EndAtShare(int percent)
    {
        int earliestFine = int.MaxValue;
        for (int i = 0; i < _count; i++)
        {
            _pacer.Pace();
            int endFine = _endsFine[i], reached = 0;
            for (int other = 0; other < _count; other++)
            {
                reached += _endsFine[other] <= endFine ? _votes[other] : 0;
            }

            if (reached >= _total / 100 * percent && endFine < earliestFine)
            {
                earliestFine = endFine;
            }
        }

        return earliestFine;
    }

    /// <summary>Two to a negative power: a shift for the whole part, and a straight line for the fraction.</summary>
    private static int OddsOf(int scoreBehindBest)
    {
        int halvings = scoreBehindBest >> 8;
        return halvings >= MostHalvings ? 0 : (BestOdds - (2 * (scoreBehindBest & 255))) >> halvings;
    }

    private void Add(int lead, Limb limb, int vote)
    {
        if (vote == 0)
        {
            return;
        }

        _votes[_count] = vote;
        _endsFine[_count] = limb.TEndFine;
        _count++;
        _total += vote;
        _unrested += limb.IsUnrested ? vote : 0;
        if (vote > _largest)
        {
            _pacer.Pace();
            _largest = vote;
            WinnerLead = lead;
            Winner.CopyFrom(limb);
        }
    }

    private int MeanEndFine()
    {
        _pacer.Pace();
        int floor = _largest / 100 * FloorPercent;
        long sum = 0, total = 0;
        for (int i = 0; i < _count; i++)
        {
            int vote = _votes[i] - floor;
            if (vote > 0)
            {
                sum += (long)vote * _endsFine[i];
                total += vote;
            }
        }

        return (int)(sum / total);
    }

    private int MeanDistanceFine(int endFine)
    {
        _pacer.Pace();
        long sum = 0;
        for (int i = 0; i < _count; i++)
        {
            sum += (long)_votes[i] * Ints.Abs(_endsFine[i] - endFine);
        }

        return (int)(sum / _total);
    }
}
