namespace QtPatch.Link.Tests;

public class PatchKeyTests
{
    private const string Key = "000G-40R4-0M30-E209-185G-R38E-1W0H";

    [Fact]
    public void A_new_key_is_its_own_and_reads_back_from_its_text()
    {
        PatchKey[] keys = [.. Enumerable.Range(0, 200).Select(_ => PatchKey.Generate())];

        Assert.Distinct(keys);
        Assert.All(keys, key => Assert.Equal(key, PatchKey.Parse(key.Text)));
        Assert.DoesNotContain(keys[0].Text, keys[0].ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_key_may_be_typed_as_people_type()
    {
        string[] typed =
        [
            Key.ToLowerInvariant(),
            Key.Replace("-", ""),
            $" {Key.Replace('-', '\u00A0')}\r\n",
            Key.Replace('-', '\u2013'),
            Key.Replace('0', 'O').Replace('1', 'l'),
            Key.Replace('0', 'o').Replace('1', 'I'),
        ];

        Assert.All(typed, text => Assert.Equal(Key, PatchKey.Parse(text).Text));
    }

    [Fact]
    public void Every_wrong_digit_and_every_swap_of_neighbours_is_caught()
    {
        string digits = Key.Replace("-", "");
        IEnumerable<string> wrong =
            from at in Enumerable.Range(0, digits.Length)
            from digit in KeyText.Digits
            select digits[..at] + digit + digits[(at + 1)..];
        IEnumerable<string> swapped =
            from at in Enumerable.Range(0, digits.Length - 1)
            select digits[..at] + digits[at + 1] + digits[at] + digits[(at + 2)..];

        Assert.Equal([digits], wrong.Concat(swapped).Distinct().Where(text => PatchKey.TryParse(text, out _)));
    }

    [Theory]
    [InlineData("", "this has 0")]
    [InlineData("242875", "28 letters and digits, and this has 6")]
    [InlineData(Key + "0", "this has 29")]
    [InlineData("U" + Key, "no 'U'")]
    [InlineData("0000-0000-0000-0000-0000-0000-0001", "typing mistake")]
    public void What_is_wrong_with_a_key_is_named(string text, string message) =>
        Assert.Contains(message, Assert.Throws<FormatException>(() => PatchKey.Parse(text)).Message);
}
