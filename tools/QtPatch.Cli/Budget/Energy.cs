using QtPatch.Simulator;

namespace QtPatch.Cli;

/// <summary>Turns the time in each state into a mean current. It is calculated, and was never measured.</summary>
internal sealed class Energy(BudgetTrial trial, StateTimes times)
{
    private const double CellMilliampHours = 500;

    public double MeanMilliamps => Draws().Sum(draw => draw.Milliamps);

    public double Days => CellMilliampHours / MeanMilliamps / 24;

    /// <summary>Each state's share of the mean current, the largest first.</summary>
    public IEnumerable<(string Name, double Milliamps)> Draws()
    {
        var currents = Currents.Of(trial.Processor);
        bool isAds1293 = trial.FrontEnd == VirtualFrontEnd.Ads1293;
        double frontEnd = isAds1293
            ? (times.Converting * Currents.Ads1293Converting)
                + ((times.All - times.Converting) * Currents.Ads1293PoweredDown)
            : times.Converting * Currents.Max30003Converting;
        (string Name, double MilliampSeconds)[] charges =
        [
            ("Processor, working", times.Working * currents.Awake),
            ("Processor, waiting", times.Waiting * currents.Awake),
            ("Processor, waking", times.Waking * currents.Awake),
            ("Processor, asleep", times.Asleep * currents.Asleep),
            ("Radio", times.RadioOn * currents.Radio),
            ("Front end", frontEnd),
            ("Regulators and divider", times.All * Currents.Board),
        ];
        return
            from charge in charges
            where charge.MilliampSeconds > 0
            orderby charge.MilliampSeconds descending
            select (charge.Name, charge.MilliampSeconds / times.All);
    }
}
