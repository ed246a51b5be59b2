namespace QtPatch.Link.Tests;

public class StoredEcgTests
{
    [Fact]
    public void A_press_after_torsades_keeps_the_rhythms_end_for_a_phone_that_is_away_for_an_hour()
    {
        Rig rig = new Rig(Rig.Hasty()).Cause(Alerts.None).Run(60).Cause(Alerts.VentricularRhythm).Run(60);
        long endMs = rig.Patch.TimeMs;

        rig.Cause(Alerts.None).Run(10).Press().Run(3600).FetchEcgs();

        StoredEcg ecg = Assert.Single(rig.Ecgs(), ecg => ecg.IsMarked);
        Assert.InRange(endMs - ecg.StartMs, 34_000, 36_000);
        Assert.InRange(ecg.EndMs - endMs, 24_500, 26_000);
        Assert.All(Enumerable.Range(1, 30), back => Assert.InRange(RestingPercent(ecg, endMs - (back * 1000)), 0, 30));
        Assert.All(Enumerable.Range(1, 20), on => Assert.InRange(RestingPercent(ecg, endMs + (on * 1000)), 50, 100));

        // The beat and the baseline are those from before the rhythm.
        Assert.Equal(400, ecg.BaselineQtcMs.Value, 15.0);
        Assert.InRange(ecg.AveragedBeat.TimeMs, 45_000, 62_000);
        Assert.Equal(ecg.BaselineBeat.QtMs, ecg.AveragedBeat.QtMs, 5.0);
    }

    [Theory]
    [InlineData(1, 5_000_000)]
    [InlineData(3, 2_500_000)]
    public void It_holds_every_lead_at_its_time_and_with_the_full_height_of_the_qrs(int leadCount, int periodNs)
    {
        Rig rig = new Rig(Rig.Hasty()).Connect();
        PatchSettings settings = Rig.Hasty().Settings;
        (settings.Ecg.LeadCount, settings.Ecg.SamplePeriodNs) = (leadCount, periodNs);
        rig.Board.Complete(rig.Client.WriteSettingsAsync(settings));

        rig.Run(90).Board.Complete(rig.Client.MarkSymptomAsync(Symptom.Dizziness));
        StoredEcg ecg = Assert.Single(rig.Run(18).FetchEcgs().Ecgs());

        Assert.Equal(leadCount, ecg.Microvolts.Count);
        Assert.Equivalent(ecg, StoredEcg.FromBytes(ecg.ToBytes()));
        Beat[] beats = [.. rig.Beats.Select(beat => beat.Value).Where(beat => beat.TimeMs > ecg.StartMs + 100)];
        Assert.All(beats.Take(50), beat =>
        {
            int peak = (int)Math.Round((beat.TimeMs - ecg.StartMs) / 5.0);
            Assert.InRange(ecg.Microvolts[0][peak] - ecg.Microvolts[0][peak - 15], 1120, 1240);
        });
    }

    [Fact]
    public void Sixteen_wait_and_the_most_urgent_are_kept_longest_and_come_first()
    {
        Rig rig = new Rig(Rig.Hasty()).Run(10).Cause(Alerts.Pause).Run(5).Cause(Alerts.None).Run(30);
        for (int press = 0; press < 20; press++)
        {
            rig.Press().Run(8);
        }

        rig.Phone.Mtu = 247;
        rig.Run(20).FetchEcgs();

        List<StoredEcg> ecgs = rig.Ecgs();
        Assert.Equal((18, 3), (ecgs.Count, rig.Client.Status.LostEcgs));
        Assert.Equal(Alerts.Pause, ecgs[0].Alerts);
        Assert.Equal(rig.Symptoms().Skip(3).Reverse().Select(e => e.TimeMs), ecgs.Skip(1).Select(ecg => ecg.TimeMs));
    }

    [Fact]
    public void One_arrives_once_and_whole_through_lost_frames_dropped_links_a_full_store_and_a_new_client()
    {
        Rig rig = new Rig(Rig.Hasty()).Run(50).Press().Run(18);
        rig.Board.Radio.DropChance = 0.05;
        int arrivals = 0;
        rig.Client.EcgReceived += _ => arrivals++;
        rig.IsStoreFull = true;
        for (int visit = 0; visit < 20 && arrivals == 0; visit++)
        {
            rig.Connect().Run(15).Disconnect();
        }

        Assert.Equal((1, 1), (arrivals, rig.Connect().Run(5).Client.Status.WaitingEcgs));
        rig.Disconnect();
        rig.IsStoreFull = false;
        rig.Run(6).OpenApp();
        rig.FetchEcgs();

        Assert.Single(rig.Ecgs());
        Assert.True(rig.Ledger.Ecgs.IsExact);
    }

    [Fact]
    public void An_erase_leaves_no_ecg_and_none_of_the_last_wearers_trace()
    {
        Rig rig = new Rig(Rig.Hasty()).Run(50).Press().Run(18).Press().Connect();

        rig.Board.Complete(rig.Client.EraseAsync());
        long erasedMs = rig.Patch.TimeMs;
        StoredEcg ecg = Assert.Single(rig.Run(3).Press().Run(18).FetchEcgs().Ecgs());

        Assert.Null(ecg.AveragedBeat);
        int before = (int)(erasedMs - 500 - ecg.StartMs) / StoredEcg.SamplePeriodMs;
        Assert.All(ecg.Microvolts[0].Take(before), microvolts => Assert.Equal(Measure.Absent, microvolts));
    }

    [Fact]
    public void A_piece_is_exact_to_two_microvolts_on_gentle_slopes_and_to_34_on_a_qrs()
    {
        int[] samples =
            [.. Enumerable.Range(0, 100).Select(i => -300_000 + (i * 37) + (i is > 60 and < 65 ? 3333 : 0))];
        samples[0] = samples[30] = Measure.Absent;
        (byte[] bytes, int[] read) = (new byte[TracePiece.Size], new int[100]);

        TracePiece.Write(bytes, 0, samples, 0, 1, new NoPacer());
        TracePiece.Read(bytes, 0, read, 0);

        Assert.All(Enumerable.Range(0, 100), i => Assert.Equal(samples[i], read[i], i is 61 or 65 ? 34.0 : 2.0));
    }

    [Fact]
    public void Damaged_bytes_are_refused_by_name()
    {
        byte[] bytes = Assert.Single(new Rig(Rig.Hasty()).Run(20).Press().Run(17).FetchEcgs().Ecgs()).ToBytes();

        Assert.All(
            [bytes[..10], bytes[..40], bytes[..600], bytes[..^2], [2, .. bytes[1..]]],
            (byte[] damaged) => Assert.Throws<FormatException>(() => StoredEcg.FromBytes(damaged)));

        // Release 0.2.0 stored no last byte.
        Assert.Equal(StoredEcg.FromBytes(bytes).Microvolts, StoredEcg.FromBytes(bytes.AsSpan(..^1)).Microvolts);
    }

    /// <summary>The share of one second in which both leads are nearly level.</summary>
    private static int RestingPercent(StoredEcg ecg, long fromMs)
    {
        int first = (int)(fromMs - ecg.StartMs) / StoredEcg.SamplePeriodMs;
        return Enumerable.Range(first, 200)
            .Count(i => ecg.Microvolts.All(lead => Math.Abs((long)lead[i + 4] - lead[i]) < 60)) / 2;
    }
}
