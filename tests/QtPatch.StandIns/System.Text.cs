namespace System.Text;

/// <summary>Right for ASCII only.</summary>
public class Encoding
{
    internal Encoding()
    {
    }

    public static Encoding UTF8 => new();

    public virtual byte[] GetBytes(string s)
    {
        var bytes = new byte[s.Length];
        for (var i = 0; i < bytes.Length; i++)
        {
            bytes[i] = (byte)s[i];
        }

        return bytes;
    }

    public virtual string GetString(byte[] bytes, int index, int count)
    {
        var characters = new char[count];
        for (var i = 0; i < count; i++)
        {
            characters[i] = (char)bytes[index + i];
        }

        return new string(characters);
    }
}
