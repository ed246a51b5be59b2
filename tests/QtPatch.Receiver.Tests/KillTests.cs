using System.Globalization;

namespace QtPatch.Receiver.Tests;

public class KillTests
{
    [Theory]
    [InlineData(PatchMode.Continuous, 1)]
    [InlineData(PatchMode.Saver, 2)]
    public void Two_eventful_hours_of_link_faults_and_fifty_kills_hold_everything_once(PatchMode mode, int seed)
    {
        var length = TimeSpan.FromHours(2);
        var random = new Random(seed);
        using Night night = new Night(EventfulDay.NewHeart(seed), mode, seed).Start();
        var faults = new LinkFaults(night.Board.Radio, night.Phone, length, seed);
        var kills = new Queue<TimeSpan>(Enumerable.Range(0, 50).Select(_ => length * random.NextDouble()).Order());
        while (night.Board.Elapsed < length)
        {
            TimeSpan before = night.Board.Elapsed;
            faults.Advance(before);
            night.Run(random.NextDouble());
            EventfulDay.Act(night.Board, since: before);
            if (kills.TryPeek(out TimeSpan killTime) && killTime < night.Board.Elapsed)
            {
                kills.Dequeue();
                night.Start();
            }
        }

        night.Account.IsClosed = true;
        faults.Clear();
        var store = new SqliteStore(night.Run(15 * 60).Database);

        Assert.All(night.Board.Complete(night.Account.CompareAsync(store)), series =>
            Assert.Equal(
                (series.Name, series.Measured.Count, true), (series.Name, series.InPlace, series.InPlace > 5)));
        DiaryEntry[] news = [.. night.Bedside.Session.History.Diary.Entries.Where(entry => entry.IsNews())];
        Assert.Equal(news.Select(entry => entry.Id).Order(), night.Calls.Select(call => (string)call["id"]).Order());
    }

    [Fact]
    public async Task A_clock_that_starts_an_hour_behind_after_a_power_cut_leaves_the_beats_file_in_order()
    {
        using Night night = new Night().Start().Run(120);
        night.Board.Time.Start -= TimeSpan.FromHours(1);
        night.Start().Run(120);

        var request = new ReportRequest(["II"], night.Bedside.Session.Timeline);
        await HistoryFiles.WriteAsync(night.Folder, request, CancellationToken.None);

        double[] timesS =
        [
            .. File.ReadLines(Path.Combine(night.Folder, "history.beats.csv")).Skip(1)
                .Select(line => double.Parse(line.Split(',')[0], CultureInfo.InvariantCulture)),
        ];
        Assert.InRange(timesS[0], 0, 5);
        Assert.InRange(timesS[^1], 230, 240);
        Assert.All(timesS.Zip(timesS.Skip(1)), pair => Assert.Equal(60.0 / 70, pair.Second - pair.First, 0.06));
    }
}
