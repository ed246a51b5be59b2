using System;

namespace QtPatch.Ecg;

/// <summary>How likely the T wave is to end at each time, by all leads together.</summary>
internal sealed class EndOdds
{
    private const int Steps = TEndModel.Steps;
    private const int StepFine = TEndModel.StepMs * Timebase.Fine / Timebase.PeriodMs;
    private const int StepsPerPace = 10;

    // Leads that agree are surer than one, but not as sure as two separate hearts would make them. So the scores are
    // added up, and divided by a share of the best lead's weight and a smaller one of the others'.
    public const int BestLeadPercent = 90;
    private const int OtherLeadsPercent = 60;

    // The odds of the best step. One that is this many halvings behind it has none.
    private const int MostHalvings = 14;
    private const int BestOdds = 1 << MostHalvings;

    // The leads' scores, each times its weight. A score is under 2^13 in size, and a weight at most 2^8.
    private readonly int[] _scores = new int[Steps];

    // For each step, the odds of all those before it.
    private readonly int[] _oddsBefore = new int[Steps + 1];
    private readonly IPacer _pacer;

    public EndOdds(IPacer pacer) => _pacer = pacer;

    /// <summary>False if no reading has any weight.</summary>
    public bool Pool(LeadReading[] readings)
    {
        Array.Clear(_scores, 0, Steps);
        int bestWeight = 0, weightSum = 0;
        foreach (LeadReading reading in readings)
        {
            Add(reading.Scores, reading.Weight);
            bestWeight = Ints.Max(reading.Weight, bestWeight);
            weightSum += reading.Weight;
        }

        if (weightSum > 0)
        {
            Count(((bestWeight * BestLeadPercent) + ((weightSum - bestWeight) * OtherLeadsPercent) + 99) / 100);
        }

        return weightSum > 0;
    }

    /// <summary>The time by which the wave has ended with some chance, from the beat's first sample.</summary>
    public int EndFineAt(int percent)
    {
        _pacer.Pace();
        int[] oddsBefore = _oddsBefore;
        int odds = oddsBefore[Steps] * percent / 100, step = 0;
        while (oddsBefore[step + 1] <= odds)
        {
            step++;
        }

        int withinFine = (odds - oddsBefore[step]) * StepFine / (oddsBefore[step + 1] - oddsBefore[step]);
        return (ModelInputs.FirstSample << Timebase.FineBits) + (step * StepFine) + withinFine;
    }

    /// <summary>The mean of the odds within about 50 ms of their median, which by itself clings to the steps.</summary>
    public int LikeliestEndFine()
    {
        int endFine = EndFineAt(50);
        _pacer.Pace();
        int fromMiddlesFine = endFine - (ModelInputs.FirstSample << Timebase.FineBits) - (StepFine / 2);
        int nearest = fromMiddlesFine / StepFine;
        long sum = 0, total = 0;
        for (int step = Ints.Max(nearest - 2, 0); step <= nearest + 3 && step < Steps; step++)
        {
            int offsetFine = (step * StepFine) - fromMiddlesFine;
            long nearness = Ints.Clamp((3 * StepFine) - Ints.Abs(offsetFine), 0, StepFine);
            long weight = nearness * (_oddsBefore[step + 1] - _oddsBefore[step]);
            sum += weight * offsetFine;
            total += weight;
        }

        return endFine + (int)(sum / total);
    }

    /// <summary>Two to a negative power: a shift for the whole part, and a parabola for the fraction.</summary>
    private static int OddsOf(int scoreBehindBest)
    {
        int fraction = scoreBehindBest % FeatureMap.One;
        return (BestOdds - (fraction * (2752 - (11 * fraction)) / 16)) >> (scoreBehindBest / FeatureMap.One);
    }

    private void Add(short[] scores, int weight)
    {
        int[] sums = _scores;
        for (int step = 0; step < Steps;)
        {
            _pacer.Pace();
            for (int end = step + (2 * StepsPerPace); step < end; step++)
            {
                sums[step] += scores[step] * weight;
            }
        }
    }

    private void Count(int divisor)
    {
        _pacer.Pace();
        int[] scores = _scores, oddsBefore = _oddsBefore;
        int best = int.MinValue, total = 0;
        foreach (int score in scores)
        {
            best = score > best ? score : best;
        }

        for (int step = 0; step < Steps;)
        {
            _pacer.Pace();
            for (int end = step + StepsPerPace; step < end; step++)
            {
                int behind = (best - scores[step]) / divisor;
                total += behind < MostHalvings * FeatureMap.One ? OddsOf(behind) : 0;
                oddsBefore[step + 1] = total;
            }
        }
    }
}
