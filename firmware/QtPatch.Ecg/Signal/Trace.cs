namespace QtPatch.Ecg;

/// <summary>
/// One lead of one beat, single or averaged, with a straight baseline. The height at sample i is
/// <c>(short)(Samples[i] - (BaselineAt(i) >> 8))</c>, which inner loops step through by adding <see cref="Drift"/>.
/// </summary>
internal sealed class Trace
{
    private int _origin;

    public Trace(short[] samples) => Samples = samples;

    public short[] Samples { get; set; }

    /// <summary>In 1/256 µV a sample. Only the baseline's low 24 bits matter, so it may overflow freely.</summary>
    public int Drift { get; private set; }

    /// <summary>In 1/256 µV.</summary>
    public int BaselineAt(int index) => _origin + (Drift * index);

    public int HeightAt(int index) => (short)(Samples[index] - (BaselineAt(index) >> Timebase.FineBits));

    public void SetBaseline(int index, int microvolts, int drift)
    {
        Drift = drift;
        _origin = (microvolts << Timebase.FineBits) + (Timebase.Fine / 2) - (drift * index);
    }
}
