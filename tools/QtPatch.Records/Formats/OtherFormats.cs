using System.Text.RegularExpressions;

namespace QtPatch.Records.Reading;

/// <summary>Names the formats that people have and QtPatch does not read, and says what to do with each.</summary>
internal static partial class OtherFormats
{
    private const string Export = "export it as EDF, aECG or CSV";
    private const string TryBioSig = "export it as EDF or aECG, or try BioSig (save2gdf -f=EDF IN OUT.edf)";
    private const string SaveAsCsv = "save the sheet with the samples as CSV";
    private const string Unpack = "unpack it, and give the recording or the folder that comes out";
    private const string WriteTable = "write the samples as CSV, a row for each";

    // Each character of a signature is one byte.
    private static readonly (int Offset, string Signature, string Format, string Advice)[] Binary =
    [
        (128, "DICM", "a DICOM file", Export),
        (16, "SCPECG", "an SCP-ECG file", TryBioSig),
        (0, "ALIVE\0", "a Kardia (AliveCor ATC) file", "export it as EDF, or convert it with atc2edf"),
        (0, "ANN  1.0", "an ISHNE annotation file", "give the recording (.ecg) that it belongs to"),
        (0, "GDF ", "a GDF file", TryBioSig),
        (0, "\u00d0\u00cf\u0011\u00e0", "a spreadsheet (Excel)", SaveAsCsv),
        (30, "[Content_Types]", "a spreadsheet (Excel)", SaveAsCsv),
        (30, "mimetype", "a spreadsheet (OpenDocument)", SaveAsCsv),
        (0, "PK\u0003\u0004", "a ZIP archive", Unpack),
        (0, "\u001f\u008b", "a gzip archive", Unpack),
        (0, "7z\u00bc\u00af", "a 7-Zip archive", Unpack),
        (0, "Rar!", "a RAR archive", Unpack),
        (0, "BZh", "a bzip2 archive", Unpack),
        (0, "\u00fd7zXZ", "an xz archive", Unpack),
        (257, "ustar", "a tar archive", Unpack),
        (0, "%PDF", "a PDF picture of the ECG", Export),
        (0, "\u0089PNG", "a PNG picture", Export),
        (0, "\u00ff\u00d8\u00ff", "a JPEG picture", Export),
        (0, "\u0089HDF", "an HDF5 file", WriteTable),
        (0, "\u0093NUMPY", "a NumPy file", WriteTable),
        (8, "WAVE", "a WAV file", WriteTable),
    ];

    /// <summary>Null for a file of none of these formats.</summary>
    public static string? AdviceOn(FileStart file)
    {
        bool isBinary = file.Bytes.AsSpan().ContainsAnyInRange('\0', '\b');
        if (isBinary && BySignature(file.Bytes) is null && MitFormat.IsAnnotationFile(file.Path))
        {
            return "holds beat marks (WFDB annotations) and no ECG; give the recording that they belong to";
        }

        if (OwnResult().IsMatch(file.Text))
        {
            return "is a result file of QtPatch, and no recording; give the one that it was made from";
        }

        (string, string)? named = isBinary ? ByExtension(file.Extension) : null;
        return (named ?? BySignature(file.Bytes) ?? InText(file.Text)) is (string format, string advice)
            ? $"is {format}, which cannot be read; {advice}"
            : null;
    }

    /// <summary>The name of an XML file's outermost element; null for any other file.</summary>
    public static string? XmlRootOf(string text) => text.TrimStart().StartsWith('<')
        && FirstElement().Match(Comment().Replace(text, "")) is { Success: true } element
        ? element.Groups["name"].Value
        : null;

    private static (string, string)? BySignature(string bytes)
    {
        foreach ((int offset, string signature, string format, string advice) in Binary)
        {
            if (bytes.AsSpan(Math.Min(offset, bytes.Length)).StartsWith(signature))
            {
                return (format, advice);
            }
        }

        return null;
    }

    private static (string, string)? ByExtension(string extension) => extension switch
    {
        ".xlsx" or ".xlsm" or ".xls" or ".ods" or ".numbers" => ("a spreadsheet", SaveAsCsv),
        ".dcm" => ("a DICOM file", Export),
        ".scp" => ("an SCP-ECG file", TryBioSig),
        ".acq" => ("a BIOPAC file", "save it as text or EDF"),
        ".dat" => ("a binary file with no WFDB header (.hea) beside it", "put its header there"),
        ".mat" => ("a MATLAB file with no WFDB header (.hea) beside it", WriteTable),
        _ => null,
    };

    private static (string, string)? InText(string text) => XmlRootOf(text) switch
    {
        null => Json().IsMatch(text) ? ("JSON", WriteTable) : null,
        "RestingECG" => ("XML from GE MUSE", "export it as HL7 aECG"),
        "restingecgdata" => ("XML from a Philips cart", "export it as HL7 aECG"),
        "HealthData" => ("the XML of an Apple Health export", "give the electrocardiograms folder beside it"),
        "html" => ("a web page", "download the file itself"),
        string root => ($"XML that starts with {Excerpt.Of(root)} and is not HL7 aECG", Export),
    };

    [GeneratedRegex("<!--.*?(-->|$)", RegexOptions.Singleline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"<(\w+:)?(?<name>[A-Za-z_][\w.-]*)[\s/>]")]
    private static partial Regex FirstElement();

    // The first columns of the beats and the windows, and the first keys of a summary.
    [GeneratedRegex(@"^\W*(time_s\W+qrs_onset_s|start_s\W+end_s|format\W+[0-9]+\W+name)\W")]
    private static partial Regex OwnResult();

    // Not a list of numbers on one line, nor a log whose lines start with a time in brackets.
    [GeneratedRegex(@"^\s*(\{\s*""|\[\s*[{\[""]|\[ *[\r\n])")]
    private static partial Regex Json();
}
