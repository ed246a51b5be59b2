using System.Text.Json.Serialization;
using QtPatch.Ecg;

namespace QtPatch.Analysis.Study;

/// <summary>A study's figures, as its JSON has them. Its own categories count all subjects, on any treatment.</summary>
internal sealed class StudyResult(IReadOnlyList<TimePoint> points, QtcFormula formula, IReadOnlyList<BadRow> badRows)
    : Categories(Subjects(points))
{
    public QtcFormula QtcFormula => formula;

    public Categories Ecgs => ByEcg(points);

    /// <summary>By subject.</summary>
    public IReadOnlyDictionary<string, Categories> Treatments => points.Where(point => point.Hours is not null)
        .GroupBy(point => point.Treatment).OrderBy(arm => arm.Key, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(arm => arm.Key, BySubject);

    public IReadOnlyList<MeanChange> MeanChanges { get; } = MeanChange.Of(points);

    public IReadOnlyList<BadRow> BadRows => badRows;

    [JsonIgnore]
    public IReadOnlyList<TimePoint> Points => points;

    /// <summary>The ECGs that no reader has measured and one should, the most pressing first.</summary>
    [JsonIgnore]
    public IReadOnlyList<(StudyEcg Ecg, ReadingNeed Need)> ToRead { get; } =
    [
        .. from point in points
           from ecg in point.Ecgs
           let need = NeedOf(ecg, point)
           where need != ReadingNeed.None
           orderby need descending, ecg.GuessMs descending
           select (ecg, need),
    ];

    private static ReadingNeed NeedOf(StudyEcg ecg, TimePoint point) => ecg switch
    {
        { State: EcgState.Read } => ReadingNeed.None,
        { State: EcgState.Doubtful, Automatic.MayBeLong: true } => ReadingNeed.MayBeLong,
        { State: EcgState.Doubtful } => ReadingNeed.Doubtful,
        { State: EcgState.Unmeasured } => ReadingNeed.Unmeasured,
        _ when ecg.QtcMs > 500 || ecg.QtcMs - point.BaselineQtcMs > 60 => ReadingNeed.HighestCategory,
        { Automatic.MayBeLong: true } or { Automatic.QtcHighMs: > 500 } => ReadingNeed.RangeOver500,
        { IsUnsteady: true } => ReadingNeed.Unsteady,
        _ => ReadingNeed.None,
    };
}

/// <summary>Why an ECG needs a reader, from the least pressing up.</summary>
internal enum ReadingNeed
{
    None,
    Unsteady,
    RangeOver500,
    HighestCategory,
    Unmeasured,
    Doubtful,
    MayBeLong,
}
