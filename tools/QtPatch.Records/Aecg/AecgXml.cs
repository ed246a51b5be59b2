using System.Xml;
using QtPatch.Records.Reading;

namespace QtPatch.Records.Aecg;

/// <summary>Opens an aECG file so that nothing in it can make the reader open another file or an address.</summary>
internal static class AecgXml
{
    // With the DTD passed over, no entity is ever declared, and the use of one is an error.
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
        CloseInput = true,
    };

    public static XmlReader Open(string path) => XmlReader.Create(TextLines.OpenText(path), Settings);
}
