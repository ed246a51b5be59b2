using System.Globalization;

namespace QtPatch.Ecg.Tests;

public class AlertTests
{
    private const double BaselineSeconds = 330;

    [Fact]
    public void Both_alerts_come_two_minutes_after_QTc_passes_their_limits()
    {
        var wear = new Wear(seconds => new HeartState { QtcMs = seconds < 360 ? 410 : 530 }, 600);
        Assert.Equal([Alerts.LongQtc, Alerts.QtcRise], wear.Alerts.Select(change => change.Alert).Order());
        Assert.All(wear.Alerts, change => Assert.InRange(change.TimeMs, 480_000, 570_000));
        Assert.Equal(QtcLevel.Prolonged, wear.Windows[^1].Level);
    }

    /// <summary>
    /// The case of PMC8275798, Fig. 1. Corrected with the last RR, it would show a rise of 58 ms or more.
    /// </summary>
    [Theory]
    [InlineData(QtcFormula.Fridericia)]
    [InlineData(QtcFormula.Bazett)]
    public void A_step_from_53_to_86_bpm_with_a_lagging_QT_raises_no_alert(QtcFormula formula)
    {
        static HeartState Climbing(double seconds)
        {
            double minutes = Math.Max(0, seconds - BaselineSeconds) / 60;
            double qtMs = minutes < 1 ? 405 - (10 * minutes) : 345 + (50 * Math.Exp(1 - minutes));
            return new HeartState { RateBpm = double.Lerp(53, 86, Math.Min(minutes, 1)), QtMs = qtMs };
        }

        var wear = new Wear(Climbing, 800, settings: new EcgSettings { QtcFormula = formula });
        Assert.Empty(wear.Alerts);
        Assert.InRange(wear.Windows.Max(window => window.QtcRiseMs), 0, 45);
    }

    /// <summary>
    /// The heart follows each volunteer's RR and QTcF in the ECGRDVQ study (Johannesen et al. 2014), with the hours
    /// between time points shortened to two minutes.
    /// </summary>
    [DataFact("drug-study")]
    public void Placebo_never_alerts_and_every_clear_prolongation_does()
    {
        Course[] courses = [.. ReadCourses()];
        Course[] placebo = [.. courses.Where(course => course.Drug == "Placebo")];
        Course[] prolonged = [.. courses.Where(course => course.Expected != Alerts.None)];
        Assert.Equal(22, placebo.Length);
        Assert.NotEmpty(prolonged);
        Assert.Empty(placebo.AsParallel().Where(course => Follow(course) != Alerts.None));
        Assert.Empty(prolonged.AsParallel().Where(course => !Follow(course).HasFlag(course.Expected)));
    }

    private static Alerts Follow(Course course)
    {
        const double SecondsEach = 120;
        HeartState At(double seconds)
        {
            int due = (int)Math.Ceiling((seconds - BaselineSeconds) / SecondsEach);
            int index = Math.Clamp(due, 0, course.Points.Length - 1);
            return new HeartState { RateBpm = 60_000 / course.Points[index].RrMs, QtcMs = course.Points[index].QtcMs };
        }

        double seconds = BaselineSeconds + (SecondsEach * course.Points.Length);
        var wear = new Wear(At, seconds, _ => new Interference(), new EcgSettings { LeadCount = 1 });
        return wear.Alerts.Aggregate(Alerts.None, (all, change) => all | change.Alert);
    }

    private static IEnumerable<Course> ReadCourses()
    {
        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
        return
            from line in File.ReadLines(Directory.GetFiles(TestData.PathOf("drug-study"), "*.csv").Single()).Skip(1)
            let cells = line.Split(',')
            where cells[5..7].All(cell => double.TryParse(cell, CultureInfo.InvariantCulture, out _))
            group (Hours: Number(cells[3]), RrMs: Number(cells[5]), QtMs: Number(cells[6]))
            by (Volunteer: cells[0], Drug: cells[2]) into course
            select new Course(course.Key.Volunteer, course.Key.Drug, [
                .. from ecg in course
                   group ecg by ecg.Hours into point
                   orderby point.Key
                   select (point.Average(e => e.RrMs), point.Average(e => e.QtMs / Math.Cbrt(e.RrMs / 1000)))]);
    }

    private sealed record Course(string Volunteer, string Drug, (double RrMs, double QtcMs)[] Points)
    {
        /// <summary>The alerts whose limit its own QTcF is 10 ms past at two successive time points.</summary>
        public Alerts Expected =>
            (Passes(510) ? Alerts.LongQtc : Alerts.None)
            | (Passes(Points[0].QtcMs + 70) ? Alerts.QtcRise : Alerts.None);

        private bool Passes(double qtcMs) =>
            Points.Zip(Points.Skip(1)).Any(pair => Math.Min(pair.First.QtcMs, pair.Second.QtcMs) >= qtcMs);
    }
}
