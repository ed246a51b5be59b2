namespace QtPatch.Records.Reading;

/// <summary>One signal's values in order, with NaN in gaps and for ever after its end.</summary>
internal interface ISignalStream : IDisposable
{
    void Read(Span<double> values);

    void Skip(long samples);
}
