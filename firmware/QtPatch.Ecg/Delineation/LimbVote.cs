namespace QtPatch.Ecg;

/// <summary>
/// Combines the scored limbs of all leads. Each lead shares out one vote by its limbs' odds, and counts by how
/// far its best limb stands above its noise. The T end is the mean of the limbs' ends by their votes, so when
/// two readings of a wave are near equal, QT passes smoothly from one to the other and cannot jump.
/// </summary>
internal sealed class LimbVote
{
    private const int Certain = 1024;

    // Votes under a seventh of the largest are discarded, so that a clear winner is not dragged by the field.
    private const int FloorParts = 7;

    private readonly int[] _scores = new int[LimbFinder.MostLimbs];
    private readonly int[] _votes;
    private readonly int[] _endsFine;
    private int _count;
    private int _largest;
    private int _weight;
    private int _bestScore;
    private int _bestIndex;

    public LimbVote(int leadCount)
    {
        _votes = new int[leadCount * LimbFinder.MostLimbs];
        _endsFine = new int[leadCount * LimbFinder.MostLimbs];
    }

    /// <summary>The limb with the most votes.</summary>
    public Limb Winner { get; } = new();

    public int WinnerLead { get; private set; }

    public bool HasWinner => _largest > 0;

    public int EndFine { get; private set; }

    /// <summary>The mean distance of the votes from the T end.</summary>
    public int SpreadMs { get; private set; }

    public void Begin() => _count = _largest = 0;

    public void SetScore(int index, int score)
    {
        _scores[index] = score;
        if (index == 0 || score > _bestScore)
        {
            _bestScore = score;
            _bestIndex = index;
        }
    }

    /// <summary>Turns a lead's scores into odds against its best, out of 1024, and weighs the lead.</summary>
    /// <param name="noiseFall">The lead's noise, on the scale of a limb's slope.</param>
    public void WeighLead(Limb[] limbs, int count, int noiseFall)
    {
        int sum = 0;
        for (int i = 0; i < count; i++)
        {
            // Two to a negative power: a shift for the whole part, and a straight line for the fraction.
            int behind = _bestScore - _scores[i];
            sum += _scores[i] = behind >= 6 << 8 ? 0 : (Certain - (2 * (behind & 255))) >> (behind >> 8);
        }

        // By the root of its clarity, since even a clear lead can misread the wave. At most 2^11, so a vote fits.
        _weight = Ints.Sqrt((limbs[_bestIndex].Slope << 11) / (noiseFall + TWave.FallGain)) * Certain / sum;
    }

    public void AddLead(int lead, Limb[] limbs, int count)
    {
        for (int i = 0; i < count; i++)
        {
            if (_scores[i] > 0)
            {
                _votes[_count] = _weight * _scores[i];
                _endsFine[_count++] = limbs[i].EndFine;
            }
        }

        if (_weight * Certain > _largest)
        {
            _largest = _weight * Certain;
            WinnerLead = lead;
            Winner.CopyFrom(limbs[_bestIndex]);
        }
    }

    public void CountVotes()
    {
        int[] votes = _votes, ends = _endsFine;
        int floor = _largest / FloorParts;
        long sum = 0, total = 0;
        for (int i = 0; i < _count; i++)
        {
            int vote = votes[i] - floor;
            if (vote > 0)
            {
                sum += (long)vote * ends[i];
                total += vote;
            }
        }

        EndFine = (int)(sum / total);
    }

    public void MeasureSpread()
    {
        int[] votes = _votes, ends = _endsFine;
        int end = EndFine, total = 0;
        long sum = 0;
        for (int i = 0; i < _count; i++)
        {
            int distance = ends[i] - end;
            sum += (long)votes[i] * (distance < 0 ? -distance : distance);
            total += votes[i];
        }

        SpreadMs = Timebase.FineToMs((int)(sum / total));
    }
}
