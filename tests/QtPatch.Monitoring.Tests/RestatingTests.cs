using QtPatch.Results;

namespace QtPatch.Monitoring.Tests;

/// <summary>At an RR of 640 ms, a QT of 400 is 500 by Bazett and 464 by Fridericia.</summary>
public class RestatingTests
{
    private static readonly DiaryEntry FromBazett =
        DiaryEntry.New(DiaryKind.SettingsChanged, 60_000, "QTc formula") with { FormulaBefore = QtcFormula.Bazett };

    [Fact]
    public void A_QTc_from_before_the_change_is_restated_and_the_stored_one_is_left_alone()
    {
        var window = new QtWindow { SmoothedRrMs = 640, QtMs = 400, QtcMs = 500, QtcLessWideQrsMs = 480 };

        QtWindow restated = Restate(FromBazett, window);

        Assert.Equal((464, 444, 500), (restated.QtcMs, restated.QtcLessWideQrsMs, window.QtcMs));
    }

    [Theory]
    [InlineData(0, 464)]
    [InlineData(61_000, 500)]
    public void A_bound_is_restated_only_if_it_is_older(long startMs, int atLeastMs) => Assert.Equal(
        atLeastMs,
        Restate(FromBazett, new QtWindow { StartMs = startMs, SmoothedRrMs = 640, QtcAtLeastMs = 500 }).QtcAtLeastMs);

    [Fact]
    public void A_change_that_version_1_did_not_describe_counts_too()
    {
        var window = new QtWindow { SmoothedRrMs = 640, QtMs = 400, QtcMs = 500 };

        Assert.Equal(464, Restate(DiaryEntry.New(DiaryKind.SettingsChanged, 60_000), window).QtcMs);
    }

    private static QtWindow Restate(DiaryEntry change, QtWindow window) =>
        new QtcRestater(QtcFormula.Fridericia, new Diary([change]).SettingsChanges).Restate(window);
}
