using System.Text.Json.Serialization;

namespace QtPatch.Analysis.Study;

/// <summary>
/// The categories of ICH E14 after the baseline, counted by subject or by ECG. One that is in a higher category is in
/// the lower ones too. An ECG without a QTc is in none of them, and is counted apart.
/// </summary>
internal class Categories
{
    private readonly Observation[][] _units;

    protected Categories(IEnumerable<IEnumerable<Observation>> units) => _units =
        [.. units.Select(unit => unit.ToArray())];

    public int Count => _units.Length;

    [JsonPropertyName("over_450")]
    public int Over450 => Having(one => one.QtcMs > 450);

    [JsonPropertyName("over_480")]
    public int Over480 => Having(one => one.QtcMs > 480);

    [JsonPropertyName("over_500")]
    public int Over500 => Having(one => one.QtcMs > 500);

    [JsonPropertyName("rise_over_30")]
    public int RiseOver30 => Having(one => one.QtcMs - one.BaselineQtcMs > 30);

    [JsonPropertyName("rise_over_60")]
    public int RiseOver60 => Having(one => one.QtcMs - one.BaselineQtcMs > 60);

    /// <summary>With an ECG that has no QTc, whether doubtful or not.</summary>
    public int Unmeasured => Having(one => one.Ecgs.Any(ecg => ecg.QtcMs is null));

    public int Doubtful => Having(one => one.Ecgs.Any(ecg => ecg.State == EcgState.Doubtful));

    /// <summary>With a doubtful ECG that may be at the alert limit or over it.</summary>
    public int MayBeLong =>
        Having(one => one.Ecgs.Any(ecg => ecg.State == EcgState.Doubtful && ecg.Automatic.MayBeLong));

    public int NoBaseline => Having(one => one.BaselineQtcMs is null);

    public static Categories BySubject(IEnumerable<TimePoint> points) => new(Subjects(points));

    public static Categories ByEcg(IEnumerable<TimePoint> points) => new(
        from point in points
        where point.Hours is not null
        from ecg in point.Ecgs
        select (Observation[])[new(ecg.QtcMs, point.BaselineQtcMs, [ecg])]);

    protected static IEnumerable<IEnumerable<Observation>> Subjects(IEnumerable<TimePoint> points) =>
        from point in points
        where point.Hours is not null
        group new Observation(point.QtcMs, point.BaselineQtcMs, point.Ecgs) by point.Subject;

    private int Having(Func<Observation, bool> holds) => _units.Count(unit => unit.Any(holds));

    protected sealed record Observation(double? QtcMs, double? BaselineQtcMs, IReadOnlyList<StudyEcg> Ecgs);
}
