using QtPatch.Simulator;

namespace QtPatch.Hal.Max30003.Tests;

/// <summary>The model against the datasheet's figures, in SPI bytes and without the driver.</summary>
public sealed class ModelTests : ISignalSource
{
    private const int Status = 0x01, Dynamic = 0x05, Synch = 0x09, FifoReset = 0x0A, Info = 0x0F;
    private const int General = 0x10, Switches = 0x14, Ecg = 0x15, Fifo = 0x21;

    private readonly VirtualClock _clock = new();
    private Max30003Model _chip;
    private Func<double, double> _electrodes = _ => 0;

    public ModelTests() => _chip = new Max30003Model(_clock, this);

    public int LeadCount => 1;

    void ISignalSource.Sample(long timeNs, int periodNs, double[] microvolts) =>
        microvolts[0] = _electrodes(timeNs * 1e-9);

    [Fact]
    public void After_a_reset_the_registers_have_their_defaults_and_the_identity_needs_a_second_read()
    {
        Assert.NotEqual(0x5, Read(Info) >> 20);
        Assert.Equal(0x503000, Read(Info) & 0xF03000);
        Assert.Equal(
            [0x780004, 0x3F0000, 0x000004, 0x004800, 0x300000, 0x805000],
            new[] { 0x04, Dynamic, General, 0x12, Switches, Ecg }.Select(Read));
    }

    [Fact]
    public void The_bias_is_refused_without_the_channel_and_the_clock_takes_time_to_lock()
    {
        Write(General, 0x200017);
        Assert.Equal(0x200007, Read(General));

        Write(General, 0x280017);
        _clock.Advance(200_000_000);
        Assert.Equal([0x100, 0], new[] { Status, Status }.Select(address => Read(address) & 0x100));
    }

    [Fact]
    public void The_fifo_tags_its_last_word_and_an_empty_read_and_a_spare_byte_takes_nothing()
    {
        Convert();
        _clock.Advance(20_000_000);
        byte[] reply = new byte[8];

        _chip.Transfer([0x41, 0, 0, 0, 0, 0, 0, 0], reply);

        Assert.Equal([0, 0, 0, 2, 6], [(reply[3] >> 3) & 7, (reply[6] >> 3) & 7, ReadTag(), ReadTag(), ReadTag()]);
    }

    [Theory]
    [InlineData(32, 0, 0x800000)]
    [InlineData(33, 7, 0x400000)]
    public void The_33rd_sample_corrupts_the_fifo_until_it_is_reset(int samples, int tag, int status)
    {
        Convert();
        _clock.Advance(samples * 5_000_000L);

        Assert.Equal((status, tag, tag), (Read(Status) & 0xC00000, ReadTag(), ReadTag()));
        Write(FifoReset, 0);
        _clock.Advance(5_000_000);
        Assert.Equal(2, ReadTag());
    }

    [Theory]
    [InlineData(10, 10, 0x801000, 1.0)]
    [InlineData(10, 40, 0x801000, 0.707)]
    [InlineData(10, 10, 0x811000, 2.0)]
    [InlineData(1, 0.354, 0x801000, 0.707)]
    [InlineData(10, 0.5, 0x805000, 0.707)]
    public void The_gain_and_the_corners_are_the_datasheets(double microfarads, double hertz, int ecg, double gain)
    {
        _chip = new Max30003Model(_clock, this, microfarads);
        _electrodes = seconds => 1000 * Math.Sin(Math.Tau * hertz * seconds);
        Convert(ecg);

        double[] counts = [.. Enumerable.Range(0, 12_000).Select(_ => (double)(NextWord() << 8 >> 14)).Skip(4000)];

        // 1 mV is 2^17 × 20 / 1000 counts.
        double mean = counts.Average();
        double amplitude = Math.Sqrt(2 * counts.Average(count => (count - mean) * (count - mean)));
        Assert.Equal(gain, amplitude / 2621.44, 0.025);
    }

    [Theory]
    [InlineData(0x281217, 0x100008)]
    [InlineData(0x281113, 0)]
    public void A_loose_input_shows_after_115_ms_if_the_current_can_overcome_the_bias(int general, int status)
    {
        Convert();
        Write(General, general);
        _electrodes = _ => double.NaN;

        _clock.Advance(115_000_000);
        Assert.Equal(0, Read(Status) & 0x10000F);
        _clock.Advance(5_000_000);
        Assert.Equal(status, Read(Status) & 0x10000F);
    }

    [Fact]
    public void An_automatic_recovery_tags_99_samples()
    {
        Convert();
        Write(Dynamic, 0xA00000);
        _electrodes = _ => 100_000;

        Assert.Equal(99, Enumerable.Range(0, 400).Count(_ => ((NextWord() >> 3) & 7) == 3));
    }

    private void Convert(int ecg = 0x801000)
    {
        Write(General, 0x281217);
        Write(Ecg, ecg);
        Write(Switches, 0);
        _clock.Advance(150_000_000);
        Write(Synch, 0);
    }

    private int NextWord()
    {
        _clock.Advance(5_000_000);
        return Read(Fifo);
    }

    private int ReadTag() => (Read(Fifo) >> 3) & 7;

    private void Write(int address, int value) =>
        _chip.Transfer([(byte)(address * 2), (byte)(value >> 16), (byte)(value >> 8), (byte)value], new byte[4]);

    private int Read(int address)
    {
        byte[] reply = new byte[4];
        _chip.Transfer([(byte)((address * 2) + 1), 0, 0, 0], reply);
        return (reply[1] << 16) | (reply[2] << 8) | reply[3];
    }
}
