using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace QtPatch.Report;

/// <summary>
/// HTML or SVG in the making. Only the literal parts of an interpolated string become markup: text in its holes is
/// encoded, and numbers are the same in every culture.
/// </summary>
public sealed class Markup
{
    private readonly StringBuilder _text = new();

    /// <summary>The handler has appended the content by the time that this runs.</summary>
    public Markup Add([InterpolatedStringHandlerArgument("")] Handler _) => this;

    public override string ToString() => _text.ToString();

    [InterpolatedStringHandler]
    public readonly struct Handler
    {
        private readonly StringBuilder _text;

        public Handler(int literalLength, int formattedCount, Markup target)
        {
            _text = target._text;
            _text.EnsureCapacity(literalLength + formattedCount);
        }

        public void AppendLiteral(string markup) => _text.Append(markup);

        public void AppendFormatted(Markup markup) => _text.Append(markup._text);

        public void AppendFormatted(string? text) => _text.Append(WebUtility.HtmlEncode(text));

        public void AppendFormatted(int number) => _text.Append(number.ToString(CultureInfo.InvariantCulture));

        public void AppendFormatted(double number, string format = "0.##") =>
            _text.Append(number.ToString(format, CultureInfo.InvariantCulture));
    }
}
