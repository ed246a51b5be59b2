using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>What a board or a tool may choose. The defaults suit a patch that is worn.</summary>
public sealed class PatchOptions
{
    /// <summary>Used until a phone has written others. They are copied.</summary>
    public PatchSettings Settings { get; set; } = new();

    /// <summary>Is told each result as the chain gives it, whatever becomes of it on the link.</summary>
    public IEcgListener? Observer { get; set; }

    /// <summary>0 sizes the backlog from the free heap.</summary>
    public int BacklogBytes { get; set; }

    /// <summary>With <see cref="FirstSequence"/>, lets a test begin just before the counters wrap.</summary>
    internal long StartTimeMs { get; set; }

    internal int FirstSequence { get; set; }
}
