namespace QtPatch.Link.Tests;

public class StandardServicesTests
{
    [Fact]
    public void The_heart_rate_value_follows_the_bluetooth_layout()
    {
        var measurement = new HeartRateMeasurement();
        measurement.Add(800);
        Assert.Equal([0x16, 0x4B, 0x33, 0x03], measurement.Value[..measurement.Build()]);
    }

    [Fact]
    public void A_heart_rate_app_gets_every_rr_interval_and_no_records()
    {
        Rig rig = new Rig(Rig.Hasty()).Run(10);
        var phone = new RawPhone(rig.Board);
        int before = rig.Ledger.Beats.Measured;

        rig.Run(30);

        byte[][] values = [.. phone.Notifications.Where(n => n.Channel == RadioChannel.HeartRate).Select(n => n.Value)];
        Assert.All(values, value => Assert.Equal([0x16, 75], value[..2]));
        Assert.InRange(rig.Ledger.Beats.Measured - before - values.Sum(value => (value.Length - 2) / 2), 0, 4);
        Assert.Empty(phone.Records);

        rig.Heart.Interference = _ => new Interference { LeadsOffMask = 7 };
        rig.Run(5);
        Assert.Equal([0x04, 0], phone.Notifications[^1].Value);
    }

    [Theory]
    [InlineData(4200, 100)]
    [InlineData(3940, 57)]
    [InlineData(3600, 10)]
    [InlineData(3300, 0)]
    [InlineData(0, null)]
    public void The_battery_is_reported_in_the_status_and_the_standard_service(int millivolts, int? percent)
    {
        var rig = new Rig(Rig.Hasty());
        rig.Board.Battery.Millivolts = millivolts;
        int? notified = null;
        rig.Phone.Notified += (channel, value) => notified = channel == RadioChannel.Battery ? value[0] : notified;

        rig.Connect();

        Assert.Equal(
            [percent, percent, percent], [rig.Client.Status.BatteryPercent, rig.Board.Radio.BatteryPercent, notified]);
    }
}
