using System.Text;
using QRCoder;
using QtPatch.Client;
using static System.FormattableString;

namespace QtPatch.Cli;

/// <summary>A patch's label as SVG, measured in millimetres. The QR code holds the same text as is printed.</summary>
internal static class LabelDrawing
{
    private const int WidthMm = 70;
    private const int HeightMm = 28;

    public static string Of(PatchKey key, string? passkey)
    {
        // A label gets scuffed, so a quarter of the code may be lost.
        using QRCodeData code = QRCodeGenerator.GenerateQrCode(key.Text, QRCodeGenerator.ECCLevel.Q);
        double moduleMm = (double)HeightMm / code.ModuleMatrix.Count;
        string[] groups = key.Text.Split('-');
        string lastLine = passkey is null ? "Keep this key secret." : $"Passkey {passkey}. Keep both secret.";
        return Invariant($"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{WidthMm}mm" height="{HeightMm}mm"
                 viewBox="0 0 {WidthMm} {HeightMm}" font-family="sans-serif">
              <rect width="{WidthMm}" height="{HeightMm}" rx="2" fill="#fff" stroke="#999" stroke-width="0.2"/>
              <path transform="scale({moduleMm:0.####})" shape-rendering="crispEdges" d="{PathOf(code)}"/>
              <text x="28" y="6.5" font-size="3.6" font-weight="bold">QtPatch key</text>
              <text x="28" y="13" font-size="3.3" font-family="monospace">{string.Join('-', groups[..4])}</text>
              <text x="28" y="18" font-size="3.3" font-family="monospace">{string.Join('-', groups[4..])}</text>
              <text x="28" y="24.5" font-size="2.2">{lastLine}</text>
            </svg>

            """);
    }

    /// <summary>A unit square for each dark module. The matrix includes the margin that a reader needs.</summary>
    private static string PathOf(QRCodeData code)
    {
        var path = new StringBuilder();
        for (int y = 0; y < code.ModuleMatrix.Count; y++)
        {
            for (int x = 0; x < code.ModuleMatrix.Count; x++)
            {
                if (code.ModuleMatrix[y][x])
                {
                    path.Append(Invariant($"M{x} {y}h1v1h-1z"));
                }
            }
        }

        return path.ToString();
    }
}
