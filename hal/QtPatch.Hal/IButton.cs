namespace QtPatch.Hal;

/// <summary>The wearer's one button.</summary>
public interface IButton
{
    /// <summary>Whether it has gone down since the last call. A contact that bounces may count more than once.</summary>
    bool TakePress();
}
