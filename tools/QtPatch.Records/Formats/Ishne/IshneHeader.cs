using System.Buffers.Binary;
using System.Globalization;
using QtPatch.Records.Reading;
using static System.FormattableString;

namespace QtPatch.Records.Ishne;

/// <summary>The header of a Holter file in the ISHNE format (Badilini 1998). Its numbers are little-endian.</summary>
internal sealed class IshneHeader
{
    private const int MostLeads = 12;
    private const int FixedBytes = 522;
    private const int CrcAt = 8;
    private const int CheckedFrom = 10;
    private const int SamplesAt = 14;
    private const int DataOffsetAt = 22;
    private const int DateAt = 138;
    private const int TimeAt = 150;
    private const int LeadCountAt = 156;
    private const int LeadCodesAt = 158;
    private const int ResolutionsAt = 206;
    private const int PacemakerAt = 230;
    private const int RateAt = 272;

    // By the lead's code. The first two stand for an unknown lead and for any bipolar one.
    private static readonly string[] Names =
    [
        "", "", "ECG X", "ECG Y", "ECG Z", "I", "II", "III", "aVR", "aVL", "aVF",
        "V1", "V2", "V3", "V4", "V5", "V6", "ES", "AS", "AI",
    ];

    // By the pacemaker's code, from 1. A code of 0 says that there is none.
    private static readonly string[] Pacemakers =
    [
        "of unknown type", "single chamber, unipolar", "dual chamber, unipolar",
        "single chamber, bipolar", "dual chamber, bipolar",
    ];

    private readonly byte[] _bytes = new byte[FixedBytes];

    public IshneHeader(string path, Stream file)
    {
        if (file.ReadAtLeast(_bytes, FixedBytes, throwOnEndOfStream: false) < FixedBytes)
        {
            throw new RecordException(path, "the file ends inside its header");
        }

        if (LeadCount is < 1 or > MostLeads)
        {
            throw new RecordException(path, $"has {LeadCount} leads; ISHNE allows 1 to {MostLeads}");
        }

        if (DataOffset < FixedBytes || DataOffset > file.Length)
        {
            throw new RecordException(path, $"its samples cannot start at byte {DataOffset}, as the header says");
        }

        if (DataOffset > Limits.HeaderBytes)
        {
            throw new RecordException(
                path, $"its header has {DataOffset} bytes; the limit is {Limits.HeaderBytes >> 20} MB");
        }

        // The CRC also covers the notes, of any length, between the fixed part and the samples.
        byte[] notes = new byte[DataOffset - FixedBytes];
        file.ReadExactly(notes);
        HasItsCrc = Crc([.. _bytes[CheckedFrom..], .. notes]) == (ushort)Short(CrcAt);
    }

    public bool HasItsCrc { get; }

    /// <summary>Some writers count each lead's samples, and others those of all leads.</summary>
    public int StatedSamples => BinaryPrimitives.ReadInt32LittleEndian(_bytes.AsSpan(SamplesAt));

    public int DataOffset => BinaryPrimitives.ReadInt32LittleEndian(_bytes.AsSpan(DataOffsetAt));

    public int LeadCount => Short(LeadCountAt);

    public int RateHz => Short(RateAt);

    /// <summary>Its kind; null if the header names none.</summary>
    public string? Pacemaker => Pacemakers.ElementAtOrDefault(Short(PacemakerAt) - 1);

    public DateTime? Start => DateTime.TryParseExact(
        $"{Triple(DateAt)} {Triple(TimeAt)}", "d.M.yyyy H.m.s", CultureInfo.InvariantCulture, default, out var start)
        ? start
        : null;

    public string NameOf(int lead) =>
        Names.ElementAtOrDefault(Short(LeadCodesAt, lead)) is { Length: > 0 } name ? name : $"ECG {lead + 1}";

    /// <summary>The value of one count.</summary>
    public int NanovoltsOf(int lead) => Short(ResolutionsAt, lead);

    /// <summary>CRC-16/CCITT, starting from all ones.</summary>
    private static ushort Crc(byte[] bytes)
    {
        const int Polynomial = 0x1021;
        int crc = 0xFFFF;
        foreach (byte value in bytes)
        {
            crc ^= value << 8;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc & 0x8000) == 0 ? crc << 1 : (crc << 1) ^ Polynomial;
            }
        }

        return (ushort)crc;
    }

    private string Triple(int at) => Invariant($"{Short(at)}.{Short(at, 1)}.{Short(at, 2)}");

    private short Short(int at, int index = 0) =>
        BinaryPrimitives.ReadInt16LittleEndian(_bytes.AsSpan(at + (index * sizeof(short))));
}
