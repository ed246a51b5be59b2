using System.Xml;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Aecg;

/// <summary>One lead through its sequences in an aECG file, and the gaps between them.</summary>
internal sealed class AecgStream(string path, Sequence[] sequences, double originSeconds) : ISignalStream
{
    private AecgXml? _xml;
    private IEnumerator<double>? _counts;
    private int _digitsIndex;
    private int _current = -1;
    private long _samplesPlaced;
    private long _gapLeft;
    private long _sequenceLeft;

    public void Read(Span<double> values)
    {
        while (!values.IsEmpty)
        {
            int inGap = (int)TakeGap(values.Length);
            values[..inGap].Fill(double.NaN);
            values = values[inGap..];
            for (; _sequenceLeft > 0 && !values.IsEmpty; values = values[1..])
            {
                values[0] = NextMicrovolts();
            }
        }
    }

    public void Skip(long samples)
    {
        while (samples > 0)
        {
            for (samples -= TakeGap(samples); _sequenceLeft > 0 && samples > 0; samples--)
            {
                NextMicrovolts();
            }
        }
    }

    public void Dispose() => _xml?.Dispose();

    private long TakeGap(long most)
    {
        if (_gapLeft == 0 && _sequenceLeft == 0)
        {
            EnterNextSequence();
        }

        long samples = Math.Min(most, _gapLeft);
        _gapLeft -= samples;
        return samples;
    }

    private double NextMicrovolts()
    {
        _sequenceLeft--;
        Sequence sequence = sequences[_current];
        return _counts!.MoveNext() ? sequence.Origin + (_counts.Current * sequence.Scale) : double.NaN;
    }

    private void EnterNextSequence()
    {
        if (++_current >= sequences.Length)
        {
            _gapLeft = long.MaxValue;
            return;
        }

        Sequence sequence = sequences[_current];
        _counts = Digits.Read(path, sequence.Lead, MoveTo(sequence.DigitsIndex)).GetEnumerator();
        for (long repeated = sequence.RepeatedSamples; repeated > 0; repeated--)
        {
            _counts.MoveNext();
        }

        _gapLeft = Math.Max(0, (long)sequence.FirstSample(originSeconds) - _samplesPlaced);
        _sequenceLeft = sequence.Samples;
        _samplesPlaced += _gapLeft + _sequenceLeft;
    }

    /// <summary>XML is read forwards only, so a sequence that lies further back takes a new pass.</summary>
    private AecgXml MoveTo(int digitsIndex)
    {
        if (_xml is null || digitsIndex <= _digitsIndex)
        {
            _xml?.Dispose();
            (_xml, _digitsIndex) = (new AecgXml(path), -1);
        }

        while (_digitsIndex < digitsIndex && _xml.MoveNext())
        {
            _digitsIndex += _xml.Node is { NodeType: XmlNodeType.Element, LocalName: "digits" } ? 1 : 0;
        }

        return _xml;
    }
}
