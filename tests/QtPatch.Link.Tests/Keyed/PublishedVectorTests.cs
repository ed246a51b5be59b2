namespace QtPatch.Link.Tests;

/// <summary>The constructions of the keyed link, against the examples in their standards.</summary>
public class PublishedVectorTests
{
    private readonly PortableCrypto _crypto = new();

    [Theory]
    [InlineData(
        "AE6852F8121067CC4BF7A5765577F39E",
        "000000300000000000000000",
        "53696E676C6520626C6F636B206D7367",
        "E4095D4FB7A7B3792D6175A3261311B8")]
    [InlineData(
        "7E24067817FAE0D743D6CE1F32539163",
        "006CB6DBC0543B59DA48D90B",
        "000102030405060708090A0B0C0D0E0F101112131415161718191A1B1C1D1E1F",
        "5104A106168A72D9790D41EE8EDAD388EB2E1EFC46DA57C8FCE630DF9141BE28")]
    [InlineData(
        "7691BE035E5020A8AC6E618529F9A0DC",
        "00E0017B27777F3F4A1786F0",
        "000102030405060708090A0B0C0D0E0F101112131415161718191A1B1C1D1E1F20212223",
        "C1CF48A89F2FFDD9CF4652E9EFDB72D74540A42BDE6D7836D59A5CEAAEF3105325B2072F")]
    public void Counter_mode_gives_the_vectors_of_RFC_3686(string key, string nonce, string text, string ciphertext)
    {
        byte[] message = Convert.FromHexString(nonce + text);

        new CounterMode(_crypto, null, Convert.FromHexString(key), text.Length / 2).Apply(message, text.Length / 2);

        Assert.Equal(nonce + ciphertext, Convert.ToHexString(message));
    }

    [Theory]
    [InlineData(
        "000102030405060708090A0B0C",
        "F0F1F2F3F4F5F6F7F8F9",
        "3CB25F25FAACD57A90434F64D0362F2A2D2D0A90CF1A5A4C5DB02D56ECC4C5BF34007208D5B887185865")]
    [InlineData("", "", "8DA4E775A563C18F715F802A063C5A31B8A11F5C5EE1879EC3454E5F3C738D2D9D201395FAA4B61A96C8")]
    public void Key_derivation_gives_cases_1_and_3_of_RFC_5869(string salt, string info, string output)
    {
        byte[] key = [.. Enumerable.Repeat((byte)0x0B, 22)];
        byte[] derived = new byte[42];

        new Hkdf(_crypto, null, Convert.FromHexString(info)).Derive(key, Convert.FromHexString(salt), derived);

        Assert.Equal(output, Convert.ToHexString(derived));
    }

    [Fact]
    public void HMAC_gives_the_truncated_case_of_RFC_4231()
    {
        byte[] tag = _crypto.Hmac([.. Enumerable.Repeat((byte)0x0C, 20)], [.. "Test With Truncation"u8, 0], 20);

        Assert.Equal("A3B6167473100EE06E0C796C2955552B", Convert.ToHexString(tag[..16]));
    }

    [Fact]
    public void The_check_of_a_typed_key_is_CRC_12_DECT() => Assert.Equal(0xF5B, KeyText.Crc12([.. "123456789"u8]));
}
