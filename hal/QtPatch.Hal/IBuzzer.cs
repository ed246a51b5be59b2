namespace QtPatch.Hal;

/// <summary>A buzzer that makes its own tone, or a vibration motor.</summary>
public interface IBuzzer
{
    /// <summary>It stays as it is set, also while the processor sleeps.</summary>
    void Set(bool isOn);
}
