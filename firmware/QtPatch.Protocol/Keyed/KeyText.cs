namespace QtPatch.Protocol;

/// <summary>
/// A key as people see it: its 128 bits and their CRC-12, highest bit first, as seven groups of four digits of
/// Crockford's base 32. The check catches any one wrong digit, and any two neighbours that are swapped.
/// </summary>
internal static class KeyText
{
    public const string Digits = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
    public const int DigitCount = 28;
    public const int DigitBits = 5;

    /// <summary>Begins the line on the serial console that shows the key.</summary>
    public const string ConsolePrefix = "QtPatch key: ";

    private const int GroupDigits = 4;
    private const int CheckBits = 12;

    /// <summary>That of CRC-12/DECT, with its highest term.</summary>
    private const int Polynomial = 0x180F;

    public static string Of(byte[] key)
    {
        int check = Crc12(key);
        string text = "";
        int digit = 0;
        for (int bit = 0; bit < DigitCount * DigitBits; bit++)
        {
            int checkBit = bit - (8 * key.Length);
            int value = checkBit < 0 ? BitOf(key, bit) : (check >> (CheckBits - 1 - checkBit)) & 1;
            digit = (digit << 1) | value;
            if (bit > 0 && bit % (GroupDigits * DigitBits) == 0)
            {
                text += "-";
            }

            if (bit % DigitBits == DigitBits - 1)
            {
                text += Digits.Substring(digit, 1);
                digit = 0;
            }
        }

        return text;
    }

    public static int Crc12(byte[] bytes)
    {
        int crc = 0;
        for (int bit = 0; bit < 8 * bytes.Length; bit++)
        {
            crc = (crc << 1) ^ (BitOf(bytes, bit) << CheckBits);
            if (crc >> CheckBits != 0)
            {
                crc ^= Polynomial;
            }
        }

        return crc;
    }

    private static int BitOf(byte[] bytes, int bit) => (bytes[bit / 8] >> (7 - (bit % 8))) & 1;
}
