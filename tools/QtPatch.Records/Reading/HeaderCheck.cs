namespace QtPatch.Records.Reading;

/// <summary>Holds a header's rate and unit against the user's options and against the size of an ECG.</summary>
internal static class HeaderCheck
{
    private const int MostLeadsJudged = 16;

    /// <returns>The recording, rescaled if the user's unit is the better one.</returns>
    public static Recording Apply(Recording recording, ReadOptions options)
    {
        int[] ecg = [.. recording.Signals.Index().Where(signal => MayBeEcg(signal.Item)).Select(s => s.Index)];
        if (ecg.Length > 0)
        {
            recording.NoteRateIfOther(recording.Signals[ecg[0]].RateHz, options.RateHz);
        }

        Dictionary<int, double> factors = [];
        foreach (IGrouping<string, int> sharing in ecg.GroupBy(index => recording.Signals[index].StatedUnit!))
        {
            // One lead may well be small, so the largest speaks for all.
            double microvolts = sharing.Take(MostLeadsJudged).Max(index => SwingOf(recording, index));
            string stated = sharing.Key;
            string unit = Settle(stated, microvolts / Units.AsRead(stated).Factor, options.Unit, recording.Note);
            foreach (int index in sharing.Where(_ => unit != stated))
            {
                factors[index] = Units.AsRead(unit).Factor / Units.AsRead(stated).Factor;
            }
        }

        return factors.Count == 0 ? recording : new RescaledRecording(recording, factors);
    }

    private static string Settle(string stated, double swing, string? optionUnit, Action<string> note)
    {
        bool isPossible = EcgSize.IsPossible(swing, stated);
        if (optionUnit is not null && Units.MicrovoltsIn(optionUnit) != Units.MicrovoltsIn(stated))
        {
            string unit = !isPossible && EcgSize.IsPossible(swing, optionUnit) ? optionUnit : stated;
            note($"the header says {stated} and --unit says {optionUnit}; {unit} fits an ECG better, and is used");
            return unit;
        }

        if (!isPossible && EcgSize.FittingUnit(swing) is { } likely)
        {
            note($"the ECG {EcgSize.Describe(swing)} {stated}, which is implausible; --unit {likely} would fit");
        }

        return stated;
    }

    private static bool MayBeEcg(Signal signal) =>
        signal.IsVoltage && (LeadNames.IsEcg(signal.Name) || LeadNames.IsNeutral(signal.Name));

    /// <summary>0, which suits any unit, for a signal too short to judge.</summary>
    private static double SwingOf(Recording recording, int signal)
    {
        (double[] opening, double rateHz) = recording.OpeningOf(signal);
        var gauge = new SwingGauge(rateHz);
        Array.ForEach(opening, gauge.Add);
        return opening.Length < SwingGauge.StretchSeconds * rateHz ? 0 : gauge.Typical();
    }
}
