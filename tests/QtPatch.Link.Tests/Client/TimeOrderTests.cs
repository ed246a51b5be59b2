namespace QtPatch.Link.Tests;

public class TimeOrderTests
{
    [Theory]
    [InlineData("nothing")]
    [InlineData("a restart")]
    [InlineData("an erase")]
    public void A_client_that_keeps_times_in_order_does_not_follow_a_clock_that_is_put_back(string patchHad)
    {
        Rig rig = new Rig(Rig.Hasty()).Connect().Run(60);
        if (patchHad == "a restart")
        {
            rig.Board.Restart();
        }

        rig.Board.Time.Start -= TimeSpan.FromHours(1);
        rig.Run(10).OpenApp();
        rig.Client.KeepsTimesInOrder = true;
        rig.Connect();
        if (patchHad == "an erase")
        {
            rig.Board.Complete(rig.Client.EraseAsync());
        }

        rig.Run(60);

        Assert.InRange(rig.Beats.Count, 120, 170);
        Assert.All(rig.Beats.Zip(rig.Beats.Skip(1)), pair =>
            Assert.InRange((pair.Second.Utc - pair.First.Utc).TotalSeconds, 0.5, 30));
    }
}
