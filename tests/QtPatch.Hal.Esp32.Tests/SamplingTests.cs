using QtPatch.Hal.Ads1293;
using QtPatch.Simulator;

namespace QtPatch.Hal.Esp32.Tests;

/// <summary>The real driver on the ESP32's SPI, pin and clock, reading the ADS1293 model.</summary>
public class SamplingTests
{
    private const int PeriodNs = 5_000_000;

    private readonly WiredEsp32 _chip = new();
    private readonly int[] _microvolts = new int[2];
    private readonly Ads1293FrontEnd _frontEnd;

    public SamplingTests()
    {
        var clock = new Esp32Clock();
        _frontEnd = new Ads1293FrontEnd(new Esp32Spi(18, 23, 19, 21), new Esp32DataReady(22, clock), clock);
    }

    [Theory]
    [InlineData(5_000_000)]
    [InlineData(2_812_500)]
    [InlineData(1_875_000)]
    public void No_sample_is_lost_while_the_work_fits_in_the_period(int periodNs)
    {
        Start(periodNs);
        var overwritten = _chip.FrontEnd.OverwrittenSamples;
        var random = new Random(1);

        for (var i = 0; i < 5000; i++)
        {
            _chip.Clock.Advance(random.Next(periodNs - 600_000));
            Assert.Equal(FrontEndEvents.None, _frontEnd.Read(_microvolts) & ~FrontEndEvents.Slow);
        }

        Assert.Equal(overwritten, _chip.FrontEnd.OverwrittenSamples);
    }

    [Fact]
    public void Waiting_looks_at_the_pin_about_twice_a_sample()
    {
        Start(PeriodNs);
        var before = _chip.PinReads;

        for (var i = 0; i < 1000; i++)
        {
            _frontEnd.Read(_microvolts);
        }

        Assert.InRange(_chip.PinReads - before, 2000, 2100);
    }

    [Fact]
    public void Samples_lost_in_stalls_of_any_length_are_counted_exactly()
    {
        Start(PeriodNs);
        var overwritten = _chip.FrontEnd.OverwrittenSamples;
        var random = new Random(2);
        long reported = 0;

        for (var i = 0; i < 5000; i++)
        {
            _chip.Clock.Advance(i % 10 == 0 ? random.Next(100_000_000) : 1_000_000);
            reported += _frontEnd.Read(_microvolts).HasFlag(FrontEndEvents.Overrun) ? _frontEnd.SkippedSamples : 0;
        }

        Assert.True(reported > 4000);
        Assert.Equal(_chip.FrontEnd.OverwrittenSamples - overwritten, reported);
    }

    [Fact]
    public void A_wait_for_a_stopped_chip_times_out_and_sampling_resumes_with_it()
    {
        Start(PeriodNs);

        _chip.FrontEnd.Fault = ChipFault.ClockStopped;
        _frontEnd.Read(_microvolts);
        Assert.Equal(FrontEndFault.Stalled, _frontEnd.Fault);

        _chip.FrontEnd.Fault = ChipFault.None;
        ReadUntilSteady();
        Assert.Equal(FrontEndFault.None, _frontEnd.Fault);
    }

    [Fact]
    public void Buffers_of_different_lengths_never_reach_the_native_driver() =>
        Assert.Throws<ArgumentException>(() => new Esp32Spi(1, 2, 3, 4).Transfer(new ushort[4], new ushort[3]));

    private void Start(int periodNs)
    {
        _frontEnd.Start(leadCount: 2, periodNs);
        ReadUntilSteady();
    }

    private void ReadUntilSteady() =>
        Assert.Contains(FrontEndEvents.None, Enumerable.Range(0, 2000).Select(_ => _frontEnd.Read(_microvolts)));
}
