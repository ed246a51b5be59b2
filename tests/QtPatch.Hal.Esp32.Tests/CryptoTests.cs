namespace QtPatch.Hal.Esp32.Tests;

/// <summary>The runtime takes whole arrays, so each input here is followed by bytes that must be left out.</summary>
public class CryptoTests
{
    private readonly Esp32Crypto _crypto = new();

    public CryptoTests() => _ = new WiredEsp32();

    [Fact]
    public void AES_gives_the_example_of_FIPS_197()
    {
        var key = Convert.FromHexString("000102030405060708090A0B0C0D0E0F");
        var blocks = Convert.FromHexString("00112233445566778899AABBCCDDEEFF" + "0102");

        Assert.Equal("69C4E0D86A7B0430D8CDB78070B4C55A", Convert.ToHexString(_crypto.EncryptBlocks(key, blocks, 16)));
    }

    [Fact]
    public void HMAC_gives_the_second_case_of_RFC_4231() => Assert.Equal(
        "5BDCC146BF60754E6A042426089575C75A003F089D2739839DEC58B964EC3843",
        Convert.ToHexString(_crypto.Hmac([.. "Jefe"u8], [.. "what do ya want for nothing?"u8, 0, 0], 28)));
}
