namespace QtPatch.Hal.Esp32.Tests;

public class SystemTests
{
    private readonly WiredEsp32 _chip = new();
    private readonly Esp32Storage _storage = new();

    [Fact]
    public void A_file_is_written_in_parts_renamed_read_and_deleted()
    {
        Assert.True(_storage.Write("a", 0, [1, 2, 3, 9], 3));
        Assert.True(_storage.Write("a", 2, [4, 5], 2));
        Assert.True(_storage.Rename("a", "b"));

        var bytes = new byte[3];
        Assert.Equal((0, 4), (_storage.LengthOf("a"), _storage.LengthOf("b")));
        Assert.True(_storage.Read("b", 1, bytes, 3));
        Assert.Equal([2, 4, 5], bytes);
        Assert.False(_storage.Read("b", 2, bytes, 3));
        Assert.True(_storage.Delete("b"));
        Assert.True(_storage.Delete("b"));
        Assert.Equal(0, _storage.LengthOf("b"));
    }

    [Fact]
    public void Broken_flash_is_reported_and_never_thrown()
    {
        _storage.Write("a", 0, [1], 1);
        _chip.IsFlashBroken = true;

        Assert.False(_storage.Write("a", 0, [1], 1));
        Assert.False(_storage.Read("a", 0, new byte[1], 1));
        Assert.False(_storage.Rename("a", "b"));
        Assert.False(_storage.Delete("a"));
    }

    [Fact]
    public void The_battery_is_scaled_by_the_board()
    {
        _chip.AdcCounts = 2048;
        Assert.Equal(3550, new Esp32Battery(adcChannel: 7, fullScaleMillivolts: 7100).ReadMillivolts());
    }

    [Fact]
    public void Sleep_ends_on_a_timer_and_the_clock_runs_on()
    {
        new Esp32System(ResetCause.Unknown).Sleep(13 * 60_000);
        Assert.InRange(new Esp32Clock().NowUs, 780_000_000, 780_001_000);
    }

    [Fact]
    public void A_crash_is_recorded_and_is_the_cause_of_the_next_start_only()
    {
        var guard = new CrashGuard(_storage, new Esp32Clock());
        Assert.Equal(ResetCause.Unknown, guard.ReadResetCause());

        Assert.Throws<RebootException>(() => guard.RecordAndRestart(new InvalidOperationException("Oops")));

        Assert.Equal(ResetCause.Crash, guard.ReadResetCause());
        Assert.Equal(ResetCause.Unknown, guard.ReadResetCause());
        var report = new byte[_storage.LengthOf("crash.txt")];
        _storage.Read("crash.txt", 0, report, report.Length);
        Assert.StartsWith("System.InvalidOperationException: Oops", System.Text.Encoding.UTF8.GetString(report));
    }

    [Fact]
    public void A_crash_restarts_the_chip_even_when_it_cannot_be_recorded()
    {
        _chip.IsFlashBroken = true;
        var guard = new CrashGuard(_storage, new Esp32Clock());

        Assert.Throws<RebootException>(() => guard.RecordAndRestart(new InvalidOperationException()));
    }

    [Fact]
    public void The_watchdog_restarts_the_chip_only_after_half_a_minute_unfed_and_is_the_next_cause()
    {
        var guard = new CrashGuard(_storage, new Esp32Clock());
        var watchdog = new Esp32Watchdog(guard);

        // The test stands in for the timer.
        watchdog.Dispose();
        for (int check = 0; check < 60; check++)
        {
            if (check % 6 == 0)
            {
                watchdog.Feed();
            }

            watchdog.Check();
        }

        Assert.Throws<RebootException>(watchdog.Check);
        Assert.Equal([ResetCause.Watchdog, ResetCause.Unknown], [guard.ReadResetCause(), guard.ReadResetCause()]);
    }

    [Fact]
    public void A_held_button_reads_as_down_and_its_release_is_no_press()
    {
        var button = new Esp32Button(26);

        _chip.RaiseEdge(26, isRising: true);
        Assert.Equal((false, false), (button.IsDown, button.TakePress()));

        _chip.IsButtonDown = true;
        _chip.RaiseEdge(26, isRising: false);
        Assert.Equal((true, true, false), (button.IsDown, button.TakePress(), button.TakePress()));
    }
}
