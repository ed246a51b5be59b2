namespace QtPatch.Hal;

/// <summary>A buzzer that makes its own tone, or a vibration motor.</summary>
public interface IBuzzer
{
    /// <summary>It may fall silent while the processor sleeps, so stay awake until a pulse has ended.</summary>
    void Set(bool isOn);
}
