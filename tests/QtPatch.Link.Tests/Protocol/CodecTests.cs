using System.Reflection;

namespace QtPatch.Link.Tests;

public class CodecTests
{
    [Fact]
    public void Every_property_of_a_beat_and_a_window_survives()
    {
        var random = new Random(1);
        byte[] bytes = new byte[WindowCodec.Size];
        for (int i = 0; i < 300; i++)
        {
            Beat beat = Fill(new Beat(), random);
            beat.Notes &= ~QtNotes.Paced;
            BeatCodec.Write(bytes, 0, beat);
            Assert.Equal(ValuesOf(beat), ValuesOf(BeatCodec.Read(bytes, 0, beat.TimeMs + 86_400_000)));

            QtWindow window = Fill(new QtWindow(), random);
            WindowCodec.Write(bytes, 0, window);
            Assert.Equal(ValuesOf(window), ValuesOf(WindowCodec.Read(bytes, 0, window.StartMs - 1000)));
        }
    }

    [Theory]
    [InlineData(28, Measure.Absent, Measure.Absent, 0x01)]
    [InlineData(34, 160, Measure.Absent, 0x01)]
    [InlineData(42, 160, 520, 0x8101)]
    public void An_older_and_shorter_window_is_read_as_far_as_it_goes(int size, int prMs, int estimateMs, int alerts)
    {
        byte[] bytes = new byte[WindowCodec.Size];
        var sent = new QtWindow { QtcMs = 520, PrMs = 160, QtcEstimateMs = 520, Alerts = (Alerts)0x8101 };
        WindowCodec.Write(bytes, 0, sent);

        QtWindow read = WindowCodec.Read(bytes[..size], 0, 0);

        Assert.Equal((520, prMs, estimateMs, alerts), (read.QtcMs, read.PrMs, read.QtcEstimateMs, (int)read.Alerts));
    }

    [Fact]
    public void Every_setting_of_the_chain_survives()
    {
        var settings = new PatchSettings { Ecg = Fill(new EcgSettings(), new Random(2)), Mode = PatchMode.Interval };
        var read = new PatchSettings();

        SettingsCodec.Decode(SettingsCodec.Encode(settings), read);

        Assert.Equal(ValuesOf(settings.Ecg), ValuesOf(read.Ecg));
        Assert.Equal(PatchMode.Interval, read.Mode);
    }

    [Theory]
    [InlineData(900, 900)]
    [InlineData(-120, -120)]
    [InlineData(Measure.Absent, Measure.Absent)]
    [InlineData(1_000_000, short.MaxValue)]
    public void A_measure_saturates_and_absent_stays_absent(int value, int expected)
    {
        byte[] bytes = new byte[2];
        Bytes.PutMeasure(bytes, 0, value);
        Assert.Equal(expected, Bytes.GetMeasure(bytes, 0));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(600)]
    [InlineData(20_000)]
    public void A_waveform_keeps_each_sample_to_within_its_step_although_the_ring_holds_16_bits(int stepMicrovolts)
    {
        var random = new Random(stepMicrovolts);
        (short[] ring, byte[] body) = (new short[32], new byte[Frame.MaxSentBodyBytes]);
        (int microvolts, int steps, int index) = (32_700, 32_700 / 4, int.MaxValue - 1000);
        for (int record = 0; record < 100; record++)
        {
            List<int> expected = [];
            int first = index;
            for (; expected.Count < 14; index += 2)
            {
                microvolts += random.Next(-stepMicrovolts, stepMicrovolts + 2);
                ring[index & 31] = (short)microvolts;
                expected.Add(microvolts & ~3);
            }

            int next = first + 2;
            int at = WaveformCodec.WriteFirst(body, 0, ring[first & 31], ref steps);
            int end = WaveformCodec.WriteMore(body, at, ring, ref next, expected.Count - 1, ref steps);
            int written = (next - first) / 2;
            Assert.Equal(expected[..written], WaveformCodec.ReadMicrovolts(body[..end]));
            Assert.InRange(written, stepMicrovolts < 500 ? 14 : 8, 14);
            microvolts = expected[written - 1];
        }
    }

    [Fact]
    public void The_firmware_announces_the_version_that_it_was_built_as() =>
        Assert.Equal(Release.Version, typeof(PhoneLink).Assembly.GetName().Version.ToString(3));

    private static object[] ValuesOf(object result) =>
        [.. result.GetType().GetProperties().Select(p => p.GetValue(result))];

    /// <summary>By reflection, so that a property which the codec has not heard of fails the test.</summary>
    private static T Fill<T>(T result, Random random)
    {
        foreach (PropertyInfo property in typeof(T).GetProperties().Where(property => property.CanWrite))
        {
            Array choices = property.PropertyType.IsEnum ? Enum.GetValues(property.PropertyType) : null;
            bool mayBeAbsent = property.GetValue(result) is Measure.Absent;
            property.SetValue(result, property switch
            {
                _ when choices is not null => choices.GetValue(random.Next(1, choices.Length)),
                { Name: nameof(EcgSettings.SamplePeriodNs) } => 2_343_750,
                _ when property.PropertyType == typeof(bool) => true,
                _ when property.PropertyType == typeof(long) => random.NextInt64(1L << 34),
                _ when mayBeAbsent => random.Next(4) == 0 ? Measure.Absent : random.Next(1023),
                _ => (object)random.Next(1, 256),
            });
        }

        return result;
    }
}
