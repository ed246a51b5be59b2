namespace QtPatch.Simulator.Tests;

/// <summary>The model against the datasheet's own sequences and numbers, with no driver involved.</summary>
public sealed class Ads1293ModelTests : ISignalSource
{
    private const byte Config = 0x00;

    private readonly VirtualClock _clock = new();
    private readonly Ads1293Model _chip;
    private Func<double, double> _leadOne = _ => 0;

    public Ads1293ModelTests()
    {
        _chip = new Ads1293Model(_clock, this);
        _clock.Advance(20_000_000);
    }

    int ISignalSource.LeadCount => 2;

    [Fact]
    public void Opening_the_device_clears_the_standby_bit()
    {
        Assert.Equal([0x02], Read(Config, 1));
        _chip.Open();

        Assert.Equal([0x00], Read(Config, 1));
        Assert.Equal([0x01], Read(0x40, 1));
    }

    [Theory]
    [InlineData(0x01, 0x20, 4_194_304, 5_417_643, 2_970_965)]
    [InlineData(0x02, 0x08, 6_075_000, 7_846_875, 4_303_125)]
    [InlineData(0x02, 0x10, 6_400_000, 8_266_667, 4_533_333)]
    [InlineData(0x04, 0x08, 7_558_272, 9_762_768, 5_353_776)]
    [InlineData(0x08, 0x02, 7_962_624, 10_285_056, 5_640_192)]
    public void The_test_signals_give_offset_binary_codes(byte r2, byte r3, int shorted, int positive, int negative)
    {
        StartThreeLeadExample(r2, r3);
        int CodeOf(byte routing)
        {
            Write(0x01, routing);
            _clock.Advance(60_000_000);
            return Code(Read(0x37, 3));
        }

        Assert.Equal((shorted, positive, negative), (CodeOf(0xC0), CodeOf(0x40), CodeOf(0x80)));
    }

    [Fact]
    public void Rates_are_locked_while_converting_and_must_be_one_hot()
    {
        StartThreeLeadExample();
        Write(0x21, 0x04, 0x04);
        Assert.Equal([0x01, 0x20], Read(0x21, 2));

        Write(Config, 0x00);
        Write(0x21, 0x04, 0x03);
        Assert.Equal([0x04, 0x80], Read(0x21, 2));
    }

    [Fact]
    public void Data_ready_is_held_off_then_pulses_once_a_sample_read_or_not()
    {
        StartThreeLeadExample();
        Assert.False(_chip.Wait(34_000));
        Assert.True(_chip.Wait(1_000));

        _clock.Advance(49_995_000);
        Assert.False(_chip.Wait(0));
        _clock.Advance(5_000);
        Assert.True(_chip.Wait(0));
        Assert.Equal((11, 10), (_chip.CountPulses(), _chip.OverwrittenSamples));

        byte[] first = Read(0x50, 6);
        Assert.False(_chip.Wait(0));
        Assert.Equal(first, Read(0x50, 6));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(40)]
    [InlineData(60)]
    public void The_filter_is_a_fifth_order_sinc_with_its_delay(double hz)
    {
        _leadOne = seconds => 1000 * Math.Sin(Math.Tau * hz * seconds);
        double gain = Math.Pow(Math.Sin(Math.PI * hz / 200) / (Math.PI * hz / 200), 5);
        StartThreeLeadExample();
        for (int i = 0; i < 100; i++)
        {
            Assert.True(_chip.Wait(40_000));
            double microvolts = (Code(Read(0x50, 3)) - 0x400000) * 0.16349;
            Assert.Equal(gain * _leadOne((_clock.NowNs * 1e-9) - 0.0125), microvolts, 7.0);
        }
    }

    [Fact]
    public void Over_range_is_a_flat_line_with_an_error_that_latches()
    {
        _leadOne = _ => -450_000;
        StartThreeLeadExample();
        _clock.Advance(60_000_000);
        Assert.Equal(0x400000, Code(Read(0x37, 3)));
        Assert.Equal([0x02], Read(0x30, 1));

        // A lasting fault sets every register again but ERROR_STATUS, and the first read after it still shows it.
        Assert.Equal([0x10, 0x21], Read(0x19, 2));
        _clock.Advance(5_000_000);
        Assert.Equal([0x00, 0x21], Read(0x19, 2));
        _leadOne = _ => 0;
        _clock.Advance(60_000_000);
        Assert.Equal([0x00, 0x21], Read(0x19, 2));
        Assert.Equal([0x00, 0x00], Read(0x19, 2));
    }

    [Fact]
    public void Lead_off_shows_only_on_inputs_that_are_monitored()
    {
        _leadOne = _ => double.NaN;
        StartThreeLeadExample();
        _clock.Advance(10_000_000);
        Assert.Equal([0x00], Read(0x18, 1));

        Write(0x06, 0x00, 0x07, 0x04);
        _clock.Advance(10_000_000);
        Assert.Equal([0x02], Read(0x18, 1));
    }

    [Fact]
    public void Metered_work_moves_the_clock_so_that_samples_are_lost()
    {
        long workNs = 0;
        _clock.WorkNs = () => workNs;
        StartThreeLeadExample();
        Assert.True(_chip.Wait(40_000));
        Read(0x50, 6);
        workNs += 16_000_000;

        Assert.Equal((4, 2), (_chip.CountPulses(), _chip.OverwrittenSamples));
    }

    void ISignalSource.Sample(long timeNs, int periodNs, double[] microvolts) =>
        (microvolts[0], microvolts[1]) = (0, _leadOne(timeNs * 1e-9));

    private static int Code(byte[] bytes) => (bytes[0] << 16) | (bytes[1] << 8) | bytes[2];

    /// <summary>Section 9.2.1.2 of the datasheet, at 200 Hz unless told otherwise.</summary>
    private void StartThreeLeadExample(byte r2 = 0x01, byte r3 = 0x20)
    {
        Write(0x01, 0x11, 0x19);
        Write(0x12, 0x04);
        Write(0x14, 0x24);
        Write(0x21, r2, r3, r3);
        Write(0x27, 0x08);
        Write(0x2F, 0x30);
        Write(Config, 0x01);
    }

    private void Write(byte address, params byte[] values) =>
        _chip.Transfer([address, .. values], new byte[values.Length + 1]);

    private byte[] Read(byte address, int count)
    {
        var received = new byte[count + 1];
        _chip.Transfer([(byte)(0x80 | address), .. new byte[count]], received);
        return received[1..];
    }
}
