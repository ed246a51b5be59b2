namespace QtPatch.Records.Tests;

public class AnnotationTests : FileTest
{
    // Stored by users and read by WFDB's tools, so these bytes must not change.
    private static readonly byte[] ThreeMarks =
    [
        0x00, 0x58, 0x17, 0xFC, .. "## time resolution: 250\0"u8, // a note at time 0, with 23 characters
        0x00, 0xEC, 0xFF, 0xFF, 0xFF, 0xFF, 0x01, 0x00, // skip -1, then an empty mark after 1
        0xF0, 0x9C, 0x01, 0xF0, // ( after 240, number 1
        0x0A, 0x04, 0x00, 0xF0, // N after 10, number 0
        0x00, 0xEC, 0x01, 0x00, 0xA0, 0x86, 0x00, 0x6C, // skip 100,000, then t
        0x00, 0x00,
    ];

    [Fact]
    public void Marks_are_written_in_the_MIT_format()
    {
        using var bytes = new MemoryStream();
        var writer = new AnnotationWriter(bytes, 250);
        writer.Write(0.96, '(', number: 1);
        writer.Write(1.001, 'N');
        writer.Write(401, 't');
        writer.Finish();

        Assert.Equal(ThreeMarks, bytes.ToArray());
    }

    [Fact]
    public void The_files_own_time_base_wins() => Assert.Equal(
        [new(0.96, '(', 0, 1), new(1, 'N', 0, 0), new Annotation(401, 't', 0, 0)],
        AnnotationReader.Read(Save("r.qtp", ThreeMarks), rateHz: 360));

    [Fact]
    public void A_marks_subtype_and_text_are_read_and_do_not_carry_over()
    {
        byte[] bytes =
        [
            0xFA, 0x70, 0x04, 0xFC, .. "(VT\0"u8, // + after 250, with a closing zero in its text
            0xFA, 0x38, 0xFF, 0xF7, // ~ after 250, subtype -1
            0xFA, 0x70, 0x03, 0xFC, .. "(VF\0"u8, // + after 250, padded to a whole word
            0xFA, 0x04, // N after 250
            0x00, 0x00,
        ];

        Assert.Equal(
            [(1, '+', 0, "(VT"), (2, '~', -1, null), (3, '+', 0, "(VF"), (4.0, 'N', 0, null)],
            AnnotationReader.Read(Save("r.atr", bytes), 250).Select(m => (m.Seconds, m.Symbol, m.Subtype, m.Text)));
    }

    [Fact]
    public void A_cut_file_is_refused() =>
        AssertRefused("ends too early", () => AnnotationReader.Read(Save("r.qtp", ThreeMarks[..^3]), 250));

    [DataFact]
    public void The_cardiologists_marks_give_their_known_QT()
    {
        IReadOnlyList<Annotation> marks = AnnotationReader.Read(TestData.PathOf("qtdb/sel16272.q1c"), 250);
        double[] qtMs =
        [
            .. marks.Where(mark => mark is { Symbol: '(', Number: 1 })
                .Zip(marks.Where(mark => mark is { Symbol: ')', Number: 2 }), (q, t) => 1000 * (t.Seconds - q.Seconds))
                .Order(),
        ];

        Assert.Equal(30, marks.Count(mark => mark.IsBeat));
        Assert.Equal(412, qtMs[qtMs.Length / 2], 1e-6);
    }
}
