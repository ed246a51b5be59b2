using System.Globalization;

namespace QtPatch.Link.Tests;

/// <summary>
/// Every danger or blindness that lasts leads to a sound in time, and a calm wearer hears none. QTPATCH_DAYS sets how
/// many days are drawn.
/// </summary>
public class RandomDayTests
{
    private const int Parts = 10;

    private static readonly int Days =
        int.Parse(Environment.GetEnvironmentVariable("QTPATCH_DAYS") ?? "200", CultureInfo.InvariantCulture);

    public static TheoryData<int> FirstSeeds => [.. Enumerable.Range(0, Parts)];

    [Theory]
    [MemberData(nameof(FirstSeeds))]
    public void Silence_means_that_all_is_well(int firstSeed)
    {
        List<string> broken = [];
        for (int seed = firstSeed; seed < Days; seed += Parts)
        {
            var day = new RandomDay(seed);
            broken.AddRange(new Promises(day, Live(day)).FindBroken().Select(promise => $"{promise}\n{day}"));
        }

        Assert.True(broken.Count == 0, string.Join("\n\n", broken));
    }

    private static IReadOnlyList<(TimeSpan Start, TimeSpan Duration)> Live(RandomDay day)
    {
        int leadCount = day.FrontEnd == VirtualFrontEnd.Ads1293 ? 2 : 1;
        var heart = new SyntheticHeart(leadCount, day.Seed)
        {
            State = day.HeartAt,
            Interference = seconds => new Interference
            {
                NoiseMicrovolts = 12,
                LeadsOffMask = day.Faults.Exists(fault => fault.IsLostAt(seconds)) ? 7 : 0,
            },
        };
        var options = new PatchOptions
        {
            Settings = { Mode = day.Mode, Ecg = { LeadCount = leadCount } },
            BacklogBytes = 50_000,
        };
        var board = VirtualBoard.With(day.FrontEnd, heart, options, day.Seed);
        var phone = new VirtualPhone(board.Radio) { Mtu = 185, InRange = false };
        var client = PatchClient.WithKey(phone, board.Key, _ => Task.CompletedTask, time: board.Time);
        _ = client.StayConnectedAsync();
        foreach ((double seconds, Act act) in day.Acts)
        {
            board.RunFor(TimeSpan.FromSeconds(seconds) - board.Elapsed);
            Do(act, board, phone, client);
        }

        board.RunFor(TimeSpan.FromSeconds(day.Seconds + 5) - board.Elapsed);
        return board.Buzzer.Pulses;
    }

    private static void Do(Act act, VirtualBoard board, VirtualPhone phone, PatchClient client)
    {
        switch (act)
        {
            case Act.Press:
                board.Button.Press();
                break;
            case Act.Hold:
                board.Button.Press(TimeSpan.FromSeconds(2));
                break;
            case Act.QuietByPhone when client.IsConnected:
                _ = client.QuietAsync();
                break;
            case Act.Brownout:
                board.Restart(ResetCause.Brownout);
                break;
            case Act.PhoneComesOrGoes:
                phone.InRange = !phone.InRange;
                break;
        }
    }
}
