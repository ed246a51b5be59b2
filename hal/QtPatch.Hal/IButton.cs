namespace QtPatch.Hal;

/// <summary>The wearer's one button.</summary>
public interface IButton
{
    /// <summary>Dear to read. It is for a look after sleep, during which no press is noticed.</summary>
    bool IsDown { get; }

    /// <summary>Whether it has gone down since the last call. A contact that bounces may count twice.</summary>
    bool TakePress();
}
