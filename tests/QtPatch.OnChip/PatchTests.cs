using nanoFramework.TestFramework;
using QtPatch.Bench;
using QtPatch.Firmware;
using QtPatch.Hal;
using QtPatch.Hal.Ads1293;

namespace QtPatch.OnChip;

/// <summary>The whole firmware, from SPI bytes to notifications.</summary>
[TestClass]
public static class PatchTests
{
    private const byte Version = 1;
    private const byte SetBaseline = 6;

    [TestMethod]
    public static void The_patch_measures_through_the_driver_and_tells_only_a_paired_phone()
    {
        var platform = new FakePlatform();
        var results = new ResultDigest();
        PatchApplication patch = Boot(platform, new FakeFrontEndChip(), results);

        platform.Raise(RadioEvent.Connected);
        Run(patch, seconds: 35);
        ChainTests.AssertNear(400, results.QtcMs, ChainTests.QtToleranceMs);
        Assert.AreEqual(0, platform.Frames.Count + platform.HeartRateBpm);

        platform.Raise(RadioEvent.Authenticated);
        Run(patch, seconds: 5);
        ChainTests.AssertNear(60, platform.HeartRateBpm, 4);
        Assert.AreEqual(0, patch.LostSamples);
    }

    [TestMethod]
    public static void Samples_that_a_stall_loses_are_counted()
    {
        var chip = new FakeFrontEndChip();
        PatchApplication patch = Boot(new FakePlatform(), chip, new ResultDigest());
        Run(patch, seconds: 2);

        chip.WaitUntil(chip.NowUs + 52_000);
        Run(patch, seconds: 1);

        Assert.AreEqual(9, patch.LostSamples);
    }

    [TestMethod]
    public static void The_passkey_and_a_baseline_from_the_phone_survive_a_restart()
    {
        var platform = new FakePlatform();
        PatchApplication patch = Boot(platform, new FakeFrontEndChip(), new ResultDigest());
        int passkey = platform.Passkey;
        platform.Raise(RadioEvent.Connected);
        platform.Raise(RadioEvent.Authenticated);
        platform.Send(Version, 1, SetBaseline, 415 & 0xFF, 415 >> 8);
        Run(patch, seconds: 5);

        patch = Boot(platform, new FakeFrontEndChip(), new ResultDigest());

        Assert.AreEqual(passkey, platform.Passkey);
        Assert.AreEqual(415, patch.Monitor.BaselineQtcMs);
    }

    private static PatchApplication Boot(FakePlatform platform, FakeFrontEndChip chip, ResultDigest results) => new(
        new Ports(new Ads1293FrontEnd(chip, chip, chip), chip, platform, platform, platform, platform),
        new PatchOptions { Observer = results });

    private static void Run(PatchApplication patch, int seconds)
    {
        for (int turn = 0; turn < seconds * TestEcg.SamplesPerSecond; turn++)
        {
            patch.Turn();
        }
    }
}
