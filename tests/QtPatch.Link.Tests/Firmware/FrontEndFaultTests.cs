namespace QtPatch.Link.Tests;

public class FrontEndFaultTests
{
    [Theory]
    [InlineData(ChipFault.Absent, FrontEndFault.NotFound)]
    [InlineData(ChipFault.ClockStopped, FrontEndFault.Stalled)]
    public void The_phone_is_told_time_runs_on_and_measuring_comes_back(ChipFault fault, FrontEndFault expected)
    {
        Rig rig = new Rig(Rig.Hasty()).Connect().Run(40);
        double BehindMs() => rig.Board.Elapsed.TotalMilliseconds - rig.Patch.TimeMs;
        double behindMs = BehindMs();

        rig.Board.Chip.Fault = fault;
        PatchStatus status = rig.Run(30).Client.Status;
        Assert.Equal((PatchState.FrontEndFault, expected), (status.State, status.FrontEndFault));
        Assert.NotEqual(QtStatus.Measured, status.Signal);

        rig.Board.Chip.Fault = ChipFault.None;
        status = rig.Run(45).Client.Status;
        Assert.Equal((PatchState.Measuring, QtStatus.Measured), (status.State, status.Signal));
        Assert.InRange(BehindMs() - behindMs, -15, 15);
        rig.Settle();
        Assert.True(rig.Ledger.IsExact);
    }

    [Fact]
    public void A_patch_that_starts_without_a_front_end_can_be_asked_why()
    {
        var rig = new Rig(Rig.Hasty());
        Assert.Equal(PatchState.Starting, rig.Patch.State);
        rig.Board.Chip.Fault = ChipFault.Absent;

        Assert.Equal(FrontEndFault.NotFound, rig.Connect().Run(2).Client.Status.FrontEndFault);
    }

    [Fact]
    public void A_flash_write_is_counted_as_the_samples_that_it_cost()
    {
        Rig rig = new Rig(Rig.Hasty()).Connect().Run(3);
        long overwritten = rig.Board.Chip.OverwrittenSamples;

        rig.Board.Complete(rig.Client.MarkSymptomAsync(Symptom.Other));

        Assert.Equal(rig.Board.Chip.OverwrittenSamples - overwritten, rig.Run(1.5).Client.Status.LostSamples);
        Assert.InRange(rig.Patch.LostSamples, 13, 15);
    }
}
