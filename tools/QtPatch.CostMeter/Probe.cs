using System.ComponentModel;

namespace QtPatch.CostMeter;

/// <summary>What instrumented code calls. Each thread reports to the meter that is running on it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Probe
{
    [ThreadStatic]
    private static Meter? _meter;

    internal static void Attach(Meter? meter) => _meter = meter;

    public static void Enter(int site, int weight) => _meter?.Enter(site, weight);

    public static void Spend(int site, int weight) => _meter?.Spend(site, weight);

    public static void EnterPacer() => _meter?.EnterPacer();

    public static void LeavePacer() => _meter?.LeavePacer();

    public static void CallPort(int site) => _meter?.CallPort(site);

    public static void New(int site, int bytes) => _meter?.Allocate(site, bytes);

    public static void NewArray(int length, int site, int elementBytes) =>
        _meter?.Allocate(site, HeapLayout.ArrayBytes(length, elementBytes));
}
