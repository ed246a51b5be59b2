using QtPatch.Report;

namespace QtPatch.Monitoring.Tests;

/// <summary>Alerts, acknowledgements, symptoms, lost links, reloads and changes of the clock, in any order.</summary>
public class RandomDayTests
{
    private const int Steps = 40;

    /// <summary>QTPATCH_SEEDS asks for more.</summary>
    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(1, int.TryParse(Environment.GetEnvironmentVariable("QTPATCH_SEEDS"), out int n) ? n : 20)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_state_is_never_calmer_than_what_was_heard_and_a_symptoms_ECG_spans_it(int seed)
    {
        var day = new Day(seed);

        for (int step = 0; step < Steps; step++)
        {
            day.Step();
        }

        day.CheckSymptoms();
    }

    /// <summary>Keeps its own account of what the client has announced, by the board's time.</summary>
    private sealed class Day
    {
        private readonly Random _random;
        private readonly Wear _wear;
        private readonly Dictionary<uint, AlertEvent> _heard = [];
        private readonly List<(string Id, long DeviceMs, bool WasConnected)> _taps = [];
        private bool _isClockUnchecked;

        public Day(int seed)
        {
            _random = new Random(seed);
            _wear = new Wear(seed: seed).Settle();
            Listen();
        }

        public void Step()
        {
            Action[] steps =
            [
                () => Have(HeartRhythm.Torsades, 15),
                () => Have(HeartRhythm.Pause, 7),
                () => _wear.Heart = _wear.Heart with { QtcMs = _random.Next(2) == 0 ? 400 : 560 },
                () => _wear.Heart = _wear.Heart with { RateBpm = _random.Next(3) == 0 ? 30 : 70 },
                () => _wear.HasLooseElectrode = _random.Next(4) == 0,
                () => _wear.Phone.InRange = _random.Next(3) > 0,
                () => _wear.Acknowledge(),
                () => _wear.Acknowledge(),
                Tap,
                Reload,
                SetClock,
            ];
            steps[_random.Next(steps.Length)]();
            Run(_random.Next(3) == 0 ? 0 : _random.Next(60));
        }

        public void CheckSymptoms()
        {
            (_wear.Phone.InRange, _wear.Heart) = (true, new HeartState());
            _wear.Run(300);
            foreach ((string id, long tapMs, bool wasConnected) in _taps)
            {
                DiaryEntry symptom = _wear.Diary.Find(id);
                if (_wear.Diary.EcgAt(symptom) is not { } kept)
                {
                    Assert.False(wasConnected && _wear.Session.Client.Status.LostEcgs == 0, "It has no ECG.");
                    continue;
                }

                var ecg = StoredEcg.FromBytes(_wear.Board.Complete(_wear.Store.ReadSignalAsync(kept.Id)).Ecg);
                Strip shown = _wear.EcgOf(symptom);
                Assert.InRange(tapMs, ecg.StartMs - 1000, ecg.EndMs + 1000);
                Assert.Equal(tapMs - ecg.StartMs, symptom.TimeMs - shown.StartMs, tolerance: 1000.0);
            }
        }

        private void Have(HeartRhythm rhythm, int seconds)
        {
            _wear.Heart = _wear.Heart with { Rhythm = rhythm };
            Run(seconds);
            _wear.Heart = _wear.Heart with { Rhythm = HeartRhythm.Sinus };
        }

        private void Tap()
        {
            bool isConnected = _wear.Session.Client.IsConnected && _wear.Phone.InRange;
            SymptomMarks.Mark mark = _wear.Session.Symptoms.Begin();
            _taps.Add((mark.Entry.Id, _wear.Board.Patch.TimeMs, isConnected));
            Run(2 + _random.Next(30));
            _wear.Save(mark);
        }

        private void Reload()
        {
            _wear.Reload();
            Listen();
            _isClockUnchecked = true;
        }

        private void SetClock() => _wear.Board.Time.Start += TimeSpan.FromMinutes(_random.Next(-600, 600));

        private void Listen()
        {
            _wear.Session.Client.AlertReceived += alert => _heard[alert.Sequence] = alert;
            _wear.Session.Client.StatusReceived += _ => _isClockUnchecked = false;
        }

        private void Run(int seconds)
        {
            for (int second = 0; second <= seconds; second++)
            {
                Concern truth = Truth();
                WearerState state = _wear.Session.State;
                Assert.True(state.Concern <= truth, $"{state.Concern} for {truth} at {_wear.Board.Elapsed}.");
                Assert.True(state.ShownLevel != QtcLevel.Normal || truth == Concern.AllWell, "It is green.");
                _wear.Run(second < seconds ? 1 : 0);
            }
        }

        /// <summary>The day is shorter than six hours, so each emergency in it is recent.</summary>
        private Concern Truth()
        {
            Alerts active = _heard.Count == 0 ? Alerts.None : _heard[_heard.Keys.Max()].ActiveAlerts;
            bool hadEmergency = _heard.Values.Any(alert => (alert.Change.Alert & AlertGroups.Urgent) != 0);
            return active switch
            {
                _ when (active & AlertGroups.Urgent) != 0 => Concern.Emergency,

                // After a reload, only the patch can show that a clock which is hours ahead is wrong.
                _ when hadEmergency && !_isClockUnchecked => Concern.RecentEmergency,
                _ when !_wear.Session.Client.IsConnected => Concern.NotWatched,
                _ when (active & ~AlertGroups.Technical) != 0 => Concern.HeartWarning,
                Alerts.None => Concern.AllWell,
                _ => Concern.Doubt,
            };
        }
    }
}
