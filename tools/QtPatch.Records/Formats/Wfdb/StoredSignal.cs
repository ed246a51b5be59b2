using QtPatch.Records.Reading;

namespace QtPatch.Records.Wfdb;

/// <summary>Where a signal's samples lie in a file whose frames interleave several signals.</summary>
/// <param name="FrameSamples">Samples of all signals in one frame of the file.</param>
/// <param name="FirstInFrame">The place of this signal's first sample in a frame.</param>
/// <param name="FileFrames">Whole frames that the file holds.</param>
internal sealed record StoredSignal(
    SignalLine Line,
    StorageFormat Format,
    string Path,
    int ByteOffset,
    int FrameSamples,
    int FirstInFrame,
    long FileFrames)
{
    /// <summary>Null for a signal that has no samples.</summary>
    public static StoredSignal? Locate(WfdbHeader header, SignalLine line)
    {
        if (line.Format is not { } format)
        {
            return null;
        }

        SignalLine[] inFile = [.. header.Signals.Where(other => other.FileName == line.FileName)];
        if (inFile.Any(other => other.Format != format))
        {
            throw new RecordException(header.Path, $"the signals in {line.FileName} differ in storage format");
        }

        string path = header.PathOf(line.FileName);
        if (!File.Exists(path))
        {
            throw new RecordException(header.Path, $"its signal file {Excerpt.Of(line.FileName)} is missing");
        }

        // Opened, not just listed, so that a symbolic link gives the length of its target.
        using FileStream file = RecordException.Guard(path, () => File.OpenRead(path));
        int frameSamples = inFile.Sum(other => other.SamplesPerFrame);
        int firstInFrame = inFile.TakeWhile(other => other != line).Sum(other => other.SamplesPerFrame);
        int offset = inFile[0].ByteOffset;
        long frames = format.SamplesIn(file.CanSeek ? Math.Max(0, file.Length - offset) : 0) / frameSamples;
        return new StoredSignal(line, format, path, offset, frameSamples, firstInFrame, frames);
    }
}
