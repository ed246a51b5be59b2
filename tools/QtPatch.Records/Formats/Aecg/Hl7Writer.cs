using System.Text;
using System.Xml;
using static System.FormattableString;

namespace QtPatch.Records.Aecg;

/// <summary>Writes the elements that HL7 version 3 is made of.</summary>
internal sealed class Hl7Writer(Stream file)
{
    private const string SchemaInstance = "http://www.w3.org/2001/XMLSchema-instance";

    // A line for each element, but no indentation: the elements of a mark lie a dozen deep.
    private static readonly XmlWriterSettings Settings =
        new() { Encoding = new UTF8Encoding(false), Indent = true, IndentChars = "", NewLineChars = "\n" };

    private readonly XmlWriter _xml = XmlWriter.Create(file, Settings);

    /// <summary>Opens the elements, each within the one before, until the result is disposed.</summary>
    public Scope Within(params string[] names)
    {
        var scope = new Scope(_xml);
        scope.Deepen(names);
        return scope;
    }

    /// <summary>Opens a value of one of HL7's data types.</summary>
    public Scope WithinValue(string type)
    {
        Scope value = Within("value");
        _xml.WriteAttributeString("type", SchemaInstance, type);
        return value;
    }

    /// <summary>Gives the element just opened an attribute.</summary>
    public void Attribute(string name, string value) =>
        _xml.WriteAttributeString(name, string.Concat(value.Where(XmlConvert.IsXmlChar)));

    public void Empty(string name, params (string Name, string Value)[] attributes)
    {
        using (Within(name))
        {
            Array.ForEach(attributes, attribute => Attribute(attribute.Name, attribute.Value));
        }
    }

    public void Code(string code, string? displayName = null)
    {
        using (Within("code"))
        {
            Attribute("code", code);
            Attribute("codeSystem", SystemOf(code));
            if (displayName is not null)
            {
                Attribute("displayName", displayName);
            }
        }
    }

    public void CodedValue(string code)
    {
        using (WithinValue("CE"))
        {
            Attribute("code", code);
            Attribute("codeSystem", SystemOf(code));
        }
    }

    public void Quantity(string name, double value, string unit) =>
        Empty(name, ("value", Number(value)), ("unit", unit));

    public void QuantityValue(double value, string unit)
    {
        using (WithinValue("PQ"))
        {
            Attribute("value", Number(value));
            Attribute("unit", unit);
        }
    }

    public void Text(string text) => _xml.WriteString(text);

    public void Text(char[] text, int length) => _xml.WriteChars(text, 0, length);

    /// <summary>Closes all that is still open.</summary>
    public void Finish() => _xml.Close();

    private static string SystemOf(string code) =>
        code.StartsWith("MDC_", StringComparison.Ordinal) ? AecgCodes.MdcSystem : AecgCodes.ActSystem;

    private static string Number(double value) => Invariant($"{value:0.###############}");

    /// <summary>Open elements, which disposing closes.</summary>
    internal sealed class Scope(XmlWriter xml) : IDisposable
    {
        private int _depth;

        public void Deepen(params string[] names)
        {
            foreach (string name in names)
            {
                xml.WriteStartElement(name, AecgCodes.Namespace);
                _depth++;
                if (name == AecgCodes.Root)
                {
                    xml.WriteAttributeString("xmlns", "xsi", null, SchemaInstance);
                }
            }
        }

        public void Dispose()
        {
            // After a failed write the file is abandoned, and closing would only hide the cause.
            for (; _depth > 0 && xml.WriteState != WriteState.Error; _depth--)
            {
                xml.WriteEndElement();
            }
        }
    }
}
