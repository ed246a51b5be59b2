using nanoFramework.TestFramework;
using QtPatch.Bench;
using QtPatch.Firmware;
using QtPatch.Hal;
using QtPatch.Hal.Ads1293;

namespace QtPatch.OnChip;

/// <summary>
/// The keyed link's managed code on the real interpreter. The primitives are native, so here they give one byte over
/// and over, and the packets can be written by hand.
/// </summary>
[TestClass]
public static class KeyedLinkTests
{
    private const byte Fill = 0x5A;
    private const byte SetBaseline = 6;

    [TestMethod]
    public static void The_patch_shows_its_key_and_obeys_a_sealed_command_only_with_the_right_tag()
    {
        var platform = new FakePlatform();
        var chip = new FakeFrontEndChip();
        var ports = new Ports(new Ads1293FrontEnd(chip, chip, chip), chip, platform, platform, platform, platform);
        ports.Crypto = new ConstantCrypto();
        var patch = new PatchApplication(ports, new PatchOptions());
        Assert.IsTrue(platform.Console.Contains("QtPatch key: B9D5-MPJT-B9D5-MPJT-B9D5-MPJT-B92Y"));

        byte[] hello = Filled(17);
        hello[0] = 1;
        Write(patch, platform, hello);
        byte[] command = Filled(13);
        command[0] = 0x80 + 100;
        command[2] ^= SetBaseline;
        command[3] ^= 415 & 0xFF;
        command[4] ^= 415 >> 8;
        command[12] = 0;
        Write(patch, platform, command);
        Assert.AreEqual(1, platform.Frames.Count);

        command[12] = Fill;
        Write(patch, platform, command);

        Assert.AreEqual(415, patch.Monitor.BaselineQtcMs);
        byte[] answer = (byte[])platform.Frames[1];
        Assert.AreEqual(0x80, (int)answer[0]);
        Assert.AreEqual(1, answer[2] ^ Fill);
    }

    private static void Write(PatchApplication patch, FakePlatform platform, byte[] packet)
    {
        platform.SendKeyed(packet);
        for (int turn = 0; turn < 3 * TestEcg.SamplesPerSecond; turn++)
        {
            patch.Turn();
        }
    }

    private static byte[] Filled(int length)
    {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++)
        {
            bytes[i] = Fill;
        }

        return bytes;
    }

    private sealed class ConstantCrypto : ICrypto
    {
        public byte[] EncryptBlocks(byte[] key, byte[] blocks, int length) => Filled(length);

        public byte[] Hmac(byte[] key, byte[] message, int length) => Filled(32);

        public void FillRandom(byte[] bytes) => Filled(bytes.Length).CopyTo(bytes, 0);
    }
}
