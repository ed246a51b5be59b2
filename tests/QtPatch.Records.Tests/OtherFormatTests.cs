using System.Text;

namespace QtPatch.Records.Tests;

public class OtherFormatTests : FileTest
{
    [Theory]
    [InlineData("a", 128, "DICM", "is a DICOM file, which cannot be read; export it as")]
    [InlineData("a.ecg", 16, "SCPECG", "is an SCP-ECG file, which cannot be read; export it as EDF or aECG")]
    [InlineData("a.atc", 0, "ALIVE\0\0\0", "is a Kardia (AliveCor ATC) file")]
    [InlineData("a.xlsx", 0, "PK\u0003\u0004\0", "is a spreadsheet, which cannot be read; save the sheet")]
    [InlineData("a.csv", 0, "\u00d0\u00cf\u0011\u00e0", "is a spreadsheet (Excel)")]
    [InlineData("export.zip", 0, "PK\u0003\u0004", "is a ZIP archive, which cannot be read; unpack it")]
    [InlineData("a.edf", 0, "\u001f\u008b\b", "is a gzip archive")]
    [InlineData("a.tar", 257, "ustar", "is a tar archive")]
    [InlineData("a.pdf", 0, "%PDF-1.4", "is a PDF")]
    [InlineData("a.dat", 4, "", "no WFDB header (.hea) beside it")]
    [InlineData("day.ecg", 0, "e\u0004b\u0004c\u0014\0\0", "holds beat marks (WFDB annotations) and no ECG")]
    [InlineData("day.hea", 0, "day 0 128 0", "holds at most marks, and no ECG")]
    [InlineData("a.csv", 0, "start_s;end_s;qt_ms\n0;15;400", "is a result file of QtPatch")]
    [InlineData("a.json", 0, "{\n  \"ecg\": [\n1,\n2,\n3\n]}", "is JSON, which cannot be read; write the samples")]
    [InlineData("a.txt", 0, "\u00ef\u00bb\u00bf[{\"t\": 0, \"v\": 1}]", "is JSON")]
    [InlineData("a.xml", 0, "<?xml version='1.0'?>\n<RestingECG>\n", "is XML from GE MUSE")]
    [InlineData("a.xml", 0, "<ecg:Strip a='1'>", "is XML that starts with 'Strip' and is not HL7 aECG")]
    [InlineData("a.csv", 0, "<!DOCTYPE html><html>", "is a web page")]
    public void The_format_is_named_with_what_to_do(string name, int offset, string signature, string cause)
    {
        string path = Save(name, [.. new byte[offset], .. Encoding.Latin1.GetBytes(signature)]);

        AssertRefused(cause, () => Recording.Open(path));
    }
}
