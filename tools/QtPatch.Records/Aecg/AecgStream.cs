using System.Xml;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Aecg;

/// <summary>One lead through its sequences in an aECG file, and the gaps between them.</summary>
internal sealed class AecgStream(string path, Sequence[] sequences, double originSeconds) : ISignalStream
{
    private readonly IEnumerator<double> _microvolts = Microvolts(path, sequences, originSeconds).GetEnumerator();

    public void Read(Span<double> values)
    {
        foreach (ref double value in values)
        {
            value = _microvolts.MoveNext() ? _microvolts.Current : double.NaN;
        }
    }

    public void Dispose() => _microvolts.Dispose();

    private static IEnumerable<double> Microvolts(string path, Sequence[] sequences, double originSeconds)
    {
        using XmlReader xml = AecgXml.Open(path);
        int digitsIndex = -1;
        long placed = 0;
        foreach (Sequence sequence in sequences)
        {
            for (double first = sequence.FirstSample(originSeconds); placed < first; placed++)
            {
                yield return double.NaN;
            }

            while (digitsIndex < sequence.DigitsIndex && xml.Read())
            {
                digitsIndex += xml is { NodeType: XmlNodeType.Element, LocalName: "digits" } ? 1 : 0;
            }

            foreach (double count in Digits.Read(path, xml))
            {
                placed++;
                yield return sequence.Origin + (count * sequence.Scale);
            }
        }
    }
}
