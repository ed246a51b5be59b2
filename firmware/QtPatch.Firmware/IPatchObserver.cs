using QtPatch.Ecg;

namespace QtPatch.Firmware;

/// <summary>For a <see cref="PatchOptions.Observer"/> that checks all that the patch has for a phone.</summary>
public interface IPatchObserver : IEcgListener
{
    /// <summary>An event has got its sequence number. For an alert, this is the next call after OnAlert.</summary>
    void OnEvent(int sequence, long timeMs);

    /// <summary>A stored ECG is whole. The bytes hold only during the call.</summary>
    void OnEcg(int number, byte[] bytes, int length);
}
