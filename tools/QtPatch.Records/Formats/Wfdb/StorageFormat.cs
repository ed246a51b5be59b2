using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QtPatch.Records.Wfdb;

/// <summary>
/// A way of packing samples into a WFDB signal file (signal(5) in the WFDB Applications Guide). A group is the
/// fewest samples that fill whole bytes.
/// </summary>
internal sealed record StorageFormat(int Code, int Bits, int GroupSamples, int GroupBytes)
{
    private static readonly StorageFormat[] All =
    [
        new(8, 8, 1, 1), new(16, 16, 1, 2), new(24, 24, 1, 3), new(32, 32, 1, 4), new(61, 16, 1, 2),
        new(80, 8, 1, 1), new(160, 16, 1, 2), new(212, 12, 2, 3), new(310, 10, 3, 4), new(311, 10, 3, 4),
    ];

    /// <summary>Format 8 stores each sample's difference from the one before.</summary>
    public bool IsDifferences => Code == 8;

    /// <summary>The count that marks a missing sample: the lowest that the format holds.</summary>
    public int Invalid => IsDifferences ? int.MinValue : -1 << (Bits - 1);

    public static StorageFormat? Find(int code) => Array.Find(All, format => format.Code == code);

    /// <summary>Whole samples in a file, whose last group may be cut short.</summary>
    public long SamplesIn(long bytes) => (bytes / GroupBytes * GroupSamples) + (Code, bytes % GroupBytes) switch
    {
        (212 or 310 or 311, 2) or (310, 3) => 1,
        (311, 3) => 2,
        _ => 0,
    };

    /// <summary>Evenly spaced samples from bytes that start with a group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(ReadOnlySpan<byte> bytes, int first, int every, Span<int> counts)
    {
        // Nearly all records are in one of two formats, which are worth loops of their own.
        switch (Code)
        {
            case 16 when BitConverter.IsLittleEndian:
                ReadOnlySpan<short> words = MemoryMarshal.Cast<byte, short>(bytes);
                for (int i = 0, index = first; i < counts.Length; i++, index += every)
                {
                    counts[i] = words[index];
                }

                break;
            case 212:
                for (int i = 0, index = first; i < counts.Length; i++, index += every)
                {
                    counts[i] = Decode212(bytes.Slice((index >> 1) * 3, 3), index & 1);
                }

                break;
            default:
                for (int i = 0; i < counts.Length; i++)
                {
                    counts[i] = Decode(bytes, first + (i * every));
                }

                break;
        }
    }

    private int Decode(ReadOnlySpan<byte> bytes, int index) => Code switch
    {
        16 => BinaryPrimitives.ReadInt16LittleEndian(bytes[(index * 2)..]),
        8 => (sbyte)bytes[index],
        24 => BinaryPrimitives.ReadUInt16LittleEndian(bytes[(index * 3)..]) | ((sbyte)bytes[(index * 3) + 2] << 16),
        32 => BinaryPrimitives.ReadInt32LittleEndian(bytes[(index * 4)..]),
        61 => BinaryPrimitives.ReadInt16BigEndian(bytes[(index * 2)..]),
        80 => bytes[index] - 128,
        160 => BinaryPrimitives.ReadUInt16LittleEndian(bytes[(index * 2)..]) - 32768,
        310 => Decode310(BinaryPrimitives.ReadInt32LittleEndian(bytes[(index / 3 * 4)..]), index % 3),
        _ => SignExtend(BinaryPrimitives.ReadInt32LittleEndian(bytes[(index / 3 * 4)..]) >> (index % 3 * 10), 10),
    };

    private static int Decode212(ReadOnlySpan<byte> group, int place) =>
        SignExtend(place == 0 ? group[0] | (group[1] << 8) : group[2] | ((group[1] & 0xF0) << 4), 12);

    // Each 16-bit word holds an unused bit, a sample, and five bits of the third sample.
    private static int Decode310(int group, int place) => SignExtend(
        place < 2 ? group >> (1 + (16 * place)) : ((group >> 11) & 0x1F) | ((group >> 27) << 5), 10);

    private static int SignExtend(int value, int bits) => value << (32 - bits) >> (32 - bits);
}
