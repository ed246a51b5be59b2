using QtPatch.Ecg;
using QtPatch.Hal;

namespace QtPatch.Firmware;

/// <summary>
/// Keeps the patch within reach of its wearer's phone. The stack takes one connection, cannot drop it, and stops
/// advertising with no event when one fails during set-up. The cure for each is to restart the radio, which costs
/// samples and bonds, so this says when it is needed.
/// </summary>
internal sealed class RadioWatch
{
    /// <summary>Bluetooth gives a person 30 s to type the passkey.</summary>
    private const int StrangerLimitMs = 40_000;

    /// <summary>A keyed phone speaks at least once a minute. If not, it has hung or was only relayed.</summary>
    private const int SilenceLimitMs = 120_000;

    /// <summary>Each check leaks a little of the stack's memory, so they are frequent only when it matters.</summary>
    private const int UsualCheckMs = 120_000;
    private const int HurriedCheckMs = 20_000;
    private const int HurryMs = 120_000;

    private readonly Gate _gate;
    private readonly IAdvertisingCheck? _advertising;
    private int _signsOfLife;
    private Alerts _alerts;
    private long _heardAtMs;
    private long _checkedAtMs;
    private long _hurryUntilMs;

    public RadioWatch(Gate gate, IRadio radio)
    {
        _gate = gate;
        _advertising = radio as IAdvertisingCheck;
    }

    /// <summary>There is something that a phone should hear soon.</summary>
    public void Hurry(long nowMs) => _hurryUntilMs = nowMs + HurryMs;

    /// <summary>Once a second while the radio is on.</summary>
    public bool NeedsRestart(long nowMs, Alerts activeAlerts)
    {
        if (_gate.SignsOfLife != _signsOfLife)
        {
            _signsOfLife = _gate.SignsOfLife;
            _heardAtMs = nowMs;
            _checkedAtMs = nowMs;
        }

        // A phone that has just left is probably at the edge of range, where connections fail half-way.
        if (_gate.IsOpen || activeAlerts != _alerts)
        {
            _alerts = activeAlerts;
            Hurry(nowMs);
        }

        if (_gate.Visitor == Visitor.Nobody)
        {
            return HasStoppedAdvertising(nowMs);
        }

        long quietMs = nowMs - _heardAtMs;
        if (!_gate.IsEstablished || (_gate.IsMereListener && (activeAlerts & ~AlertGroups.Technical) != Alerts.None))
        {
            return quietMs >= StrangerLimitMs;
        }

        return _gate.Visitor == Visitor.Keyed && quietMs >= SilenceLimitMs;
    }

    private bool HasStoppedAdvertising(long nowMs)
    {
        int intervalMs = nowMs < _hurryUntilMs ? HurriedCheckMs : UsualCheckMs;
        if (_advertising == null || nowMs - _checkedAtMs < intervalMs)
        {
            return false;
        }

        _checkedAtMs = nowMs;
        return !_advertising.CheckAdvertising();
    }
}
