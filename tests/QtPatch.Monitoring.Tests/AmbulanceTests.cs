namespace QtPatch.Monitoring.Tests;

public class AmbulanceTests
{
    [Theory]
    [InlineData("America/Indiana/Knox", "911")]
    [InlineData("Europe/London", "999")]
    [InlineData("Europe/Berlin", "112")]
    [InlineData("Australia/Perth", "000")]
    [InlineData("Asia/Tokyo", "119")]
    [InlineData("UTC", "112")]
    public void The_number_follows_the_time_zone(string timeZone, string number) =>
        Assert.Equal(number, Ambulance.NumberIn(timeZone));
}
