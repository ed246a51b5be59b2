using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using QtPatch.Protocol;

namespace QtPatch.Client;

/// <summary>A patch's 128-bit key. Whoever has it may read and command the patch, so store it as a secret.</summary>
public sealed class PatchKey : IEquatable<PatchKey>
{
    internal PatchKey(byte[] bytes)
    {
        Bytes = bytes;
        Text = KeyText.Of(bytes);
    }

    /// <summary>As on the label and in its QR code. <see cref="object.ToString"/> does not give it away.</summary>
    public string Text { get; }

    internal byte[] Bytes { get; }

    /// <summary>A new key, for <see cref="PatchClient.ReplaceKeyAsync"/>.</summary>
    public static PatchKey Generate() => new(RandomNumberGenerator.GetBytes(Packet.KeyBytes));

    /// <summary>Takes any letter case, spaces and dashes, O for 0, and I or L for 1.</summary>
    /// <exception cref="FormatException">It says what is wrong, in words for the person who typed it.</exception>
    public static PatchKey Parse(string text)
    {
        string digits = string.Concat(text.Where(character => !IsSeparator(character)).Select(ToDigit));
        if (digits.Length != KeyText.DigitCount)
        {
            throw new FormatException(
                $"A key has {KeyText.DigitCount} letters and digits, and this has {digits.Length}.");
        }

        var key = new PatchKey(Decode(digits));
        if (key.Text.Replace("-", "", StringComparison.Ordinal) != digits)
        {
            throw new FormatException("The key has a typing mistake. Compare it with the original once more.");
        }

        return key;
    }

    public static bool TryParse(string? text, [NotNullWhen(true)] out PatchKey? key)
    {
        try
        {
            key = Parse(text ?? "");
        }
        catch (FormatException)
        {
            key = null;
        }

        return key is not null;
    }

    /// <summary>The last key that a patch has shown in these lines of its serial console, or null.</summary>
    /// <exception cref="FormatException">That line is damaged.</exception>
    public static PatchKey? FindIn(IEnumerable<string> console)
    {
        string? line = console.LastOrDefault(line => line.Contains(KeyText.ConsolePrefix, StringComparison.Ordinal));
        return line is null ? null : Parse(line.Split(KeyText.ConsolePrefix)[^1]);
    }

    public bool Equals(PatchKey? other) => Text == other?.Text;

    public override bool Equals(object? obj) => Equals(obj as PatchKey);

    public override int GetHashCode() => Text.GetHashCode(StringComparison.Ordinal);

    /// <summary>A phone's keyboard may turn a hyphen into any of the dashes.</summary>
    private static bool IsSeparator(char character) =>
        char.IsWhiteSpace(character) || character is '-' or (>= '\u2010' and <= '\u2015');

    private static char ToDigit(char character) => char.ToUpperInvariant(character) switch
    {
        'O' => '0',
        'I' or 'L' => '1',
        char digit when KeyText.Digits.Contains(digit) => digit,
        _ => throw new FormatException($"A key has no '{character}' in it."),
    };

    private static byte[] Decode(string digits)
    {
        byte[] bytes = new byte[Packet.KeyBytes];
        for (int bit = 0; bit < 8 * bytes.Length; bit++)
        {
            (int digit, int bitInDigit) = Math.DivRem(bit, KeyText.DigitBits);
            int value = KeyText.Digits.IndexOf(digits[digit]) >> (KeyText.DigitBits - 1 - bitInDigit);
            bytes[bit / 8] = (byte)((bytes[bit / 8] << 1) | (value & 1));
        }

        return bytes;
    }
}
