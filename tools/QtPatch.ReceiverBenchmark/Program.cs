using System.Globalization;
using QtPatch.Ecg;
using QtPatch.Monitoring;
using QtPatch.Receiver;
using QtPatch.ReceiverBenchmark;
using QtPatch.Results;

// A simulated week beside `qtpatch record`, and then the files of two. The arguments are other days and kills.
const double MostSeconds = 10;
const double MostMegabytes = 150;
var length = TimeSpan.FromDays(args is [string days, ..] ? double.Parse(days, CultureInfo.InvariantCulture) : 7);
int kills = args is [_, string count] ? int.Parse(count, CultureInfo.InvariantCulture) : 50;

DirectoryInfo folder = Directory.CreateTempSubdirectory("qtpatch-benchmark");
try
{
    using var week = new Week(folder.FullName, length, kills, seed: 1);
    week.Run();
    Console.WriteLine($"{length.TotalDays} days, {week.Kills} kills, {week.Disconnects} disconnects.");
    bool isExact = await CheckAndDoubleAsync(week);
    Console.WriteLine($"Peak MB by day: {string.Join(", ", week.PeakMegabytes.Values.Select(mb => $"{mb:F0}"))}");

    (double wallSeconds, double cpuSeconds, double megabytes) = week.TimeStop();
    Console.WriteLine(
        $"The files of {2 * length.TotalDays} days: {wallSeconds:F1} s, {cpuSeconds:F1} s of CPU, {megabytes:F0} MB.");
    bool metTargets =
        isExact && wallSeconds <= MostSeconds && week.PeakMegabytes.Values.Append(megabytes).Max() <= MostMegabytes;
    Console.WriteLine(
        $"{(metTargets ? "Within" : "Over")} the targets: exact, {MostSeconds} s and {MostMegabytes} MB.");
    return metTargets ? 0 : 1;
}
finally
{
    folder.Delete(recursive: true);
}

async Task<bool> CheckAndDoubleAsync(Week week)
{
    using DatabaseFile database = DatabaseFile.Open(folder.FullName);
    var store = new SqliteStore(database);
    Account.Series[] all = await week.Account.CompareAsync(store);
    foreach (Account.Series series in all)
    {
        Console.WriteLine(
            $"{series.Name,-8} {series.Measured.Count,8} measured {series.InPlace,8} stored in place "
            + $"{series.Measured.Except(series.Stored).Count(),4} missing");
    }

    History history = await History.OpenAsync(store);
    string[] calls = File.ReadAllLines(week.CallsFile);
    int missed = history.Diary.Entries.Where(entry => entry.IsNews()).Select(entry => entry.Id).Except(calls).Count();
    Console.WriteLine(
        $"Calls: {calls.Length}, of which {calls.Length - calls.Distinct().Count()} twice; {missed} missed.");

    await RepeatAsync(history, store);
    return all.All(series => series.IsExact) && missed == 0;
}

static async Task RepeatAsync(History history, SqliteStore store)
{
    long endMs = history.EndMs;
    long byMs = endMs - store.ReadFirstBeatMs()!.Value;
    await foreach (Beat[] beats in store.ReadBeatsAsync(0, endMs))
    {
        await store.WriteAsync(new HistoryChanges { Beats = [.. beats.Select(beat => beat.Shifted(byMs))] });
    }

    await foreach (QtWindow[] windows in store.ReadWindowsAsync(0, endMs))
    {
        await store.WriteAsync(new HistoryChanges { Windows = [.. windows.Select(window => window.Shifted(byMs))] });
    }

    foreach (DiaryEntry entry in history.Diary.Entries)
    {
        string id = $"again/{entry.Id}";
        await store.WriteAsync(new HistoryChanges
        {
            Entries = [entry with { Id = id, TimeMs = entry.TimeMs + byMs, Arrival = entry.Arrival + 1_000_000 }],
            Signals = await store.ReadSignalAsync(entry.Id) is { } signal ? [(id, signal)] : [],
        });
        store.NoteCallMade(id);
    }
}
