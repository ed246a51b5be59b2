namespace QtPatch.Records;

/// <summary>A file that is being written in a <see cref="Staging"/> folder. Its failures name its real place.</summary>
internal sealed class StagedFile(string stagedPath, string place)
    : FileStream(stagedPath, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, BufferBytes)
{
    private const int BufferBytes = 1 << 14;

    public string Place => place;

    /// <summary>The system's own message names the staged file, which the user has never heard of.</summary>
    public static RecordException Failure(string place, Exception failure)
    {
        string cause = failure switch
        {
            PathTooLongException => "its name is too long",
            ArgumentOutOfRangeException => "it is too large for this file system",
            _ => failure.Message.Split(" : '")[0],
        };
        return new RecordException(place, $"cannot be written: {cause}", failure);
    }

    // In a subclass, every other way of writing comes through these two.
    public override void Write(byte[] buffer, int offset, int count)
    {
        try
        {
            base.Write(buffer, offset, count);
        }
        catch (Exception e) when (e is IOException or ArgumentOutOfRangeException)
        {
            throw Failure(place, e);
        }
    }

    public override void WriteByte(byte value) => Write([value], 0, 1);

    public override void Flush()
    {
        try
        {
            base.Flush();
        }
        catch (Exception e) when (e is IOException or ArgumentOutOfRangeException)
        {
            throw Failure(place, e);
        }
    }
}
