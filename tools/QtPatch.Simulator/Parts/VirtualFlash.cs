using QtPatch.Hal;

namespace QtPatch.Simulator;

/// <summary>
/// The 256 KB file system of an ESP32 with 4 MB of flash. Each call stalls the firmware. It is less kind than littlefs,
/// in that a power cut leaves a write half done.
/// </summary>
public sealed class VirtualFlash(VirtualClock clock) : IStorage
{
    private const int CapacityBytes = 256 * 1024;
    private const int SectorBytes = 4096;

    /// <summary>By name. Change them at will, for example before a restart.</summary>
    public Dictionary<string, byte[]> Files { get; } = [];

    /// <summary>Erasing a sector typically takes 70 ms, and 500 ms at worst.</summary>
    public TimeSpan WriteStall { get; set; } = TimeSpan.FromMilliseconds(70);

    public TimeSpan ReadStall { get; set; } = TimeSpan.FromMilliseconds(3);

    /// <summary>Worn out: every change fails.</summary>
    public bool IsReadOnly { get; set; }

    /// <summary>
    /// Counts down with each byte written, and each file deleted or renamed. The step that finds it at zero throws
    /// <see cref="PowerCutException"/> instead.
    /// </summary>
    public int? StepsUntilPowerCut { get; set; }

    /// <summary>Writes, deletions and renamings so far.</summary>
    public int Changes { get; private set; }

    /// <summary>The time for which the firmware has been stalled, in all.</summary>
    public TimeSpan Stalled { get; private set; }

    /// <summary>In whole sectors.</summary>
    public int UsedBytes => Files.Values.Sum(file => InSectors(file.Length));

    int IStorage.LengthOf(string name)
    {
        Stall(ReadStall);
        return Files.GetValueOrDefault(name, []).Length;
    }

    bool IStorage.Read(string name, int offset, byte[] buffer, int count)
    {
        Stall(ReadStall);
        return Files.TryGetValue(name, out byte[]? file)
            && offset + count <= file.Length
            && file.AsSpan(offset, count).TryCopyTo(buffer);
    }

    bool IStorage.Write(string name, int offset, byte[] buffer, int count)
    {
        byte[] old = Files.GetValueOrDefault(name, []);
        int growth = InSectors(offset + count) - InSectors(old.Length);
        if (offset > old.Length || UsedBytes + growth > CapacityBytes || !BeginChange())
        {
            return false;
        }

        int written = Math.Min(count, StepsUntilPowerCut ?? count);
        Files[name] = [.. old.AsSpan(0, offset), .. buffer.AsSpan(0, written), .. old.Skip(offset + written)];
        Spend(count);
        return true;
    }

    bool IStorage.Delete(string name)
    {
        Stall(ReadStall);
        if (Files.ContainsKey(name) && BeginChange())
        {
            Spend(1);
            Files.Remove(name);
        }

        return !Files.ContainsKey(name);
    }

    bool IStorage.Rename(string name, string newName)
    {
        if (!Files.TryGetValue(name, out byte[]? file) || Files.ContainsKey(newName) || !BeginChange())
        {
            return false;
        }

        Spend(1);
        Files[newName] = file;
        return Files.Remove(name);
    }

    private static int InSectors(int bytes) => (bytes + SectorBytes - 1) / SectorBytes * SectorBytes;

    private bool BeginChange()
    {
        Stall(WriteStall);
        Changes += IsReadOnly ? 0 : 1;
        return !IsReadOnly;
    }

    private void Spend(int steps)
    {
        if ((StepsUntilPowerCut -= steps) < 0)
        {
            StepsUntilPowerCut = null;
            throw new PowerCutException();
        }
    }

    private void Stall(TimeSpan duration)
    {
        Stalled += duration;
        clock.Advance(duration.Ticks * TimeSpan.NanosecondsPerTick);
    }
}
