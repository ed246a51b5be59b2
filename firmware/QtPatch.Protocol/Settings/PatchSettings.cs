using QtPatch.Ecg;

namespace QtPatch.Protocol;

/// <summary>Everything that a phone can set.</summary>
public sealed class PatchSettings
{
    public EcgSettings Ecg { get; set; } = new();

    public PatchMode Mode { get; set; }
}
