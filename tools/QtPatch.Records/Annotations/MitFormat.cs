namespace QtPatch.Records;

/// <summary>
/// The MIT annotation format (annot(5) in the WFDB Applications Guide): 16-bit words, each a 6-bit code above a
/// 10-bit value. For a mark the value is the time since the last; the codes from 59 up modify a mark.
/// </summary>
internal static class MitFormat
{
    public const int ValueBits = 10;
    public const int LargestValue = (1 << ValueBits) - 1;

    public const int Note = 22;
    public const int Skip = 59;
    public const int Number = 60;
    public const int Subtype = 61;
    public const int Channel = 62;
    public const int Text = 63;

    /// <summary>The mnemonic of each code; a space where there is none.</summary>
    public const string Symbols = " NLRaVFJASEj/Q~ | sT*D\"=pB^t+u?![]en@xf()r";

    /// <summary>Starts the text of a note at time 0 that gives the file's own time base.</summary>
    public const string ResolutionNote = "## time resolution: ";

    // The codes between this and Skip are not in use.
    private const int HighestMark = 49;

    /// <summary>
    /// The format has no signature. But only its files are a chain of marks up to one last word of 0.
    /// </summary>
    public static bool IsAnnotationFile(string path)
    {
        using var file = new BinaryReader(File.OpenRead(path));
        long left = file.BaseStream.Length;
        bool isMarksOrEmpty = left == sizeof(ushort);
        while (left >= sizeof(ushort))
        {
            int word = file.ReadUInt16();
            (int code, int value) = (word >> ValueBits, word & LargestValue);
            left -= sizeof(ushort);
            if (word == 0 || code is > HighestMark and < Skip)
            {
                return word == 0 && left == 0 && isMarksOrEmpty;
            }

            isMarksOrEmpty |= code is > 0 and <= HighestMark;
            left -= file.ReadBytes(code == Skip ? sizeof(int) : code == Text ? value + (value % 2) : 0).Length;
        }

        return false;
    }
}
