namespace QtPatch.Records.Reading;

/// <summary>Holds the units in a header against the user's, and against the size of an ECG.</summary>
internal static class UnitCheck
{
    /// <returns>The recording, rescaled if the user's unit is taken.</returns>
    public static Recording Apply(Recording recording, string? optionUnit)
    {
        Dictionary<int, double> factors = [];
        ILookup<string?, int> byUnit = recording.PossibleLeads.ToLookup(index => recording.Signals[index].StatedUnit);
        foreach (IGrouping<string?, int> sharing in byUnit.Where(sharing => sharing.Key is not null))
        {
            string stated = sharing.Key!;
            double statedFactor = Units.AsRead(stated).Factor;
            double swing = EcgSize.SwingOf(sharing.Select(recording.ShapeOf).Where(IsLongEnough)) / statedFactor;
            string unit = EcgSize.Settle(stated, optionUnit, swing, recording.Note);
            if (EcgSize.Doubt(swing, unit) is { } doubt && EcgSize.FittingUnit(swing) is not null)
            {
                recording.Note($"the ECG {doubt}");
            }

            foreach (int index in sharing.Where(_ => unit != stated))
            {
                factors[index] = Units.AsRead(unit).Factor / statedFactor;
            }
        }

        return factors.Count == 0 ? recording : new RescaledRecording(recording, factors);
    }

    private static bool IsLongEnough(SignalShape shape) => shape.MovingSeconds > 0.99 * SignalShape.StretchSeconds;
}
