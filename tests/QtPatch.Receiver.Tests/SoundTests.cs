namespace QtPatch.Receiver.Tests;

public sealed class SoundTests : IDisposable
{
    private readonly Night _night = new Night().Start().Run(60);

    [Fact]
    public void A_calm_night_is_silent_and_shows_its_QTc()
    {
        Assert.Equal(0, _night.Run(600).Bursts);
        Assert.Matches(@"^All is well \| QTc (39|40)\d ms.* 70 bpm \| connected", _night.LiveLine);
    }

    [Fact]
    public void An_emergency_that_has_ended_sounds_on_for_ten_minutes_also_over_a_kill()
    {
        Assert.True(_night.Have(HeartRhythm.Torsades, 20).Run(60).Start().Run(540).Sounds());
        Assert.False(_night.Run(60).Sounds());
    }

    [Fact]
    public void An_alert_about_the_heart_sounds_for_as_long_as_it_lasts_until_a_key_is_pressed()
    {
        _night.Heart = _night.Heart with { QtcMs = 560 };
        Assert.True(_night.Run(1800).Sounds());
        Assert.Matches("^QTc.*press a key to quiet", _night.LiveLine);

        _night.IsKeyPressed = true;

        Assert.False(_night.Run(2).Sounds());
        Assert.False(_night.Bedside.Session.Client.Status.IsSounding);
    }

    [Fact]
    public void Quieting_the_patch_quiets_the_receiver()
    {
        _night.Heart = _night.Heart with { RateBpm = 30 };
        Assert.True(_night.Run(90).Sounds());

        _night.Board.Complete(_night.Bedside.Session.Client.QuietAsync());

        Assert.False(_night.Run(2).Sounds());
    }

    [Fact]
    public void A_trial_is_called_and_sounds_for_a_moment()
    {
        Assert.True(_night.Start(raisesTrial: true).Sounds());
        Assert.False(_night.Run(10).Sounds());
        Assert.Equal(["trial started"], _night.Called);
    }

    [Fact]
    public void A_burst_is_a_WAV_file_of_its_beeps_at_its_pitch()
    {
        byte[] wav = Beeps.ToWav(AlarmSound.Urgent);
        short[] samples = [.. wav[44..].Chunk(2).Select(bytes => BitConverter.ToInt16(bytes))];
        int rises = samples.Zip(samples.Skip(1)).Count(pair => pair is ( <= 0, > 0));

        Assert.Equal((wav.Length - 8, wav.Length - 44), (BitConverter.ToInt32(wav, 4), BitConverter.ToInt32(wav, 40)));
        Assert.Equal(6 * 0.16 * 1320, rises, tolerance: 8);
    }

    public void Dispose() => _night.Dispose();
}
