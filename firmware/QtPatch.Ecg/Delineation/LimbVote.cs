namespace QtPatch.Ecg;

/// <summary>
/// Combines the scored limbs of all leads. Each lead shares out one vote by its limbs' odds, and counts by how
/// far its best limb stands above its noise. The T end is the mean of the limbs' ends by their votes, so when
/// two readings of a wave are near equal, QT passes smoothly from one to the other and cannot jump.
/// </summary>
internal sealed class LimbVote
{
    // The odds of a lead's best limb. One whose odds are six halvings less has none.
    private const int BestOdds = 1024;
    private const int MostHalvings = 6;

    // Votes under a seventh of the largest are discarded, so that a clear winner is not dragged by the field.
    private const int FloorParts = 7;

    private readonly int[] _votes;
    private readonly int[] _endsFine;
    private readonly IPacer _pacer;
    private int _count;
    private int _largest;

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

    /// <summary>The mean distance of the votes from the T end.</summary>
    public int SpreadMs { get; private set; }

    public void Begin() => _count = _largest = 0;

    /// <param name="noiseFall">The lead's noise, on the scale of a limb's slope.</param>
    public void AddLead(int lead, Limb[] limbs, int count, int noiseFall)
    {
        _pacer.Pace();
        Limb best = limbs[0];
        for (int i = 1; i < count; i++)
        {
            best = limbs[i].Score > best.Score ? limbs[i] : best;
        }

        int totalOdds = 0;
        for (int i = 0; i < count; i++)
        {
            totalOdds += OddsOf(best.Score - limbs[i].Score);
        }

        // By the root of its clarity, since even a clear lead can misread the wave. At most 2^11, so a vote fits.
        _pacer.Pace();
        int weight = Ints.Sqrt((best.Slope << 11) / (noiseFall + TWave.FallGain)) * BestOdds / totalOdds;
        for (int i = 0; i < count; i++)
        {
            _votes[_count] = weight * OddsOf(best.Score - limbs[i].Score);
            _endsFine[_count] = limbs[i].EndFine;
            _count++;
        }

        if (weight * BestOdds > _largest)
        {
            _largest = weight * BestOdds;
            WinnerLead = lead;
            Winner.CopyFrom(best);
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

    /// <summary>Two to a negative power: a shift for the whole part, and a straight line for the fraction.</summary>
    private static int OddsOf(int scoreBehindBest)
    {
        int halvings = scoreBehindBest >> 8;
        return halvings >= MostHalvings ? 0 : (BestOdds - (2 * (scoreBehindBest & 255))) >> halvings;
    }

    private int MeanEndFine()
    {
        _pacer.Pace();
        int floor = _largest / FloorParts;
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
        long sum = 0, total = 0;
        for (int i = 0; i < _count; i++)
        {
            sum += (long)_votes[i] * Ints.Abs(_endsFine[i] - endFine);
            total += _votes[i];
        }

        return (int)(sum / total);
    }
}
