using QtPatch.Cli;
using QtPatch.Ecg;
using QtPatch.Simulator;

namespace QtPatch.CostMeter.Tests;

/// <summary>A stranger without the key, who writes to the metered board as fast as a radio can.</summary>
public class FloodTests
{
    private const byte Hello = 1;
    private const byte Sealed = 0x80;
    private const int HelloBytes = 17;
    private const int Seconds = 130;

    [Theory]
    [InlineData(Hello)]
    [InlineData(Sealed)]
    public void A_flood_of_writes_costs_no_alert_and_under_a_hundredth_of_the_samples(byte kind)
    {
        Outcome outcome = Meter.Run(kind, static (meter, kind) =>
        {
            var trial = new BudgetTrial { UnitUs = 2.4, Seconds = Seconds, Phone = PhoneUse.None };
            var heart = new SyntheticHeart(leadCount: 2, seed: 1) { State = HeartAt };
            var board = new MeteredBoard(meter, trial, heart);
            var stranger = new Stranger(board.Board.Radio, kind);
            var period = TimeSpan.FromMilliseconds(15);
            using ITimer timer = board.Board.Time.CreateTimer(_ => stranger.Write(), null, period, period);
            BudgetResult result = board.Play();
            long lostSamples = result.LostSamples + result.AdvertisingLostSamples;
            return new Outcome(lostSamples, stranger.Writes, board.Board.Patch.ActiveAlerts);
        });

        Assert.True(outcome.Writes > 100, "There was no flood.");
        Assert.InRange(outcome.LostSamples, 0, Seconds * 200 / 100);
        Assert.Equal(Alerts.LongQtc | Alerts.Pause, outcome.Alerts);
    }

    private static HeartState HeartAt(double seconds) =>
        new() { QtcMs = 580, Rhythm = seconds > 120 ? HeartRhythm.Pause : HeartRhythm.Sinus };

    private sealed record Outcome(long LostSamples, int Writes, Alerts Alerts);

    /// <summary>Connects again whenever it is dropped. A hello now and then keeps a session on offer.</summary>
    private sealed class Stranger(VirtualRadio radio, byte kind)
    {
        private readonly VirtualPhone _phone = new(radio);
        private readonly Random _random = new(1);
        private Task _connecting = Task.CompletedTask;

        public int Writes { get; private set; }

        public void Write()
        {
            if (!_phone.IsConnected)
            {
                _connecting = _connecting.IsCompleted ? _phone.ConnectKeyedAsync(CancellationToken.None) : _connecting;
                return;
            }

            byte[] packet = new byte[HelloBytes];
            _random.NextBytes(packet);
            packet[0] = Writes++ % 50 == 0 ? Hello : kind;
            _ = _phone.WriteAsync(packet);
        }
    }
}
