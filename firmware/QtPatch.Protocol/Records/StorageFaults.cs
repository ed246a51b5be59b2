using System;

namespace QtPatch.Protocol;

/// <summary>What has gone wrong with the patch's files since it started.</summary>
[Flags]
public enum StorageFaults
{
    None = 0,

    /// <summary>A file fails its checksum. It is kept, and the newest good data is used.</summary>
    Corrupt = 1,

    /// <summary>A file was written by newer firmware. It is kept, and not used.</summary>
    NewerVersion = 2,

    /// <summary>Something that the patch is using would not survive a restart.</summary>
    WriteFailed = 4,

    /// <summary>A file could not be read. It is left alone, and tried again at the next start.</summary>
    ReadFailed = 8,
}
