using System.Buffers.Binary;
using QtPatch.Records.Reading;
using QtPatch.Records.Writing;
using static System.FormattableString;

namespace QtPatch.Records.Wfdb;

/// <summary>Writes a WFDB record with the input's own counts: in format 16 where they fit, and otherwise 32.</summary>
internal static class WfdbWriter
{
    public static void Write(Source source, string path, OutputFiles files, Action<string> note)
    {
        string name = Path.GetFileNameWithoutExtension(path);
        if (name == "" || !name.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-'))
        {
            throw new RecordException(path, "a WFDB record's name can hold only letters, digits, _ and -");
        }

        if (name.Contains('-'))
        {
            note("WFDB's rules allow no - in a record's name, and older programs refuse it; _ is safe");
        }

        if (source.SamplesPerFrame.Sum() > Limits.SamplesPerFrame)
        {
            throw new RecordException(path, "WFDB cannot hold this mix of rates; choose fewer signals with --leads");
        }

        TextWriter header = files.CreateText(path);
        Stream data = files.Create(Path.ChangeExtension(path, ".dat"));
        WfdbColumn[] columns = [.. source.Survey().Select(extent => new WfdbColumn(extent))];
        int bits = columns.All(column => column.FitsSixteenBits) ? 16 : 32;
        WriteSamples(source, columns, bits, data);

        Recording recording = source.Leads.Recording;
        string start = Invariant($"{recording.StartTime: HH:mm:ss.fff}{recording.Start: dd/MM/yyyy}");
        header.WriteLine(
            Invariant($"{name} {columns.Length} {source.FrameRateHz:0.############} {source.Frames}{start}"));
        foreach ((int index, WfdbColumn column) in columns.Index())
        {
            Signal signal = source.Signals[index];
            string perFrame = source.SamplesPerFrame[index] > 1 ? $"x{source.SamplesPerFrame[index]}" : "";
            string unit = signal.IsVoltage ? "mV" : signal.Unit == "" ? "NU" : signal.Unit.Replace(' ', '_');
            double gain = (signal.IsVoltage ? 1000 : 1) / column.Step;

            // A signal that was found to be the ECG by its shape must be found again.
            string label = source.IsEcg(index) && !LeadNames.MayBeEcg(signal.Name) ? $"ECG {signal.Name}" : signal.Name;
            header.Write(Invariant($"{name}.dat {bits}{perFrame} {gain:G14}({column.Baseline})/{unit} {bits} 0 "));
            header.WriteLine(Invariant($"{column.FirstCount} {column.Checksum} 0 {label}"));
        }
    }

    private static void WriteSamples(Source source, WfdbColumn[] columns, int bits, Stream data)
    {
        // The four bytes of a count are always written, and in format 16 the next count overwrites two of them.
        byte[] bytes = new byte[source.HandyFrames * source.SamplesPerFrame.Sum() * sizeof(int)];
        foreach ((double[][] samples, int frames) in source.Blocks(source.HandyFrames))
        {
            int filled = 0;
            for (int frame = 0; frame < frames; frame++)
            {
                for (int signal = 0; signal < columns.Length; signal++)
                {
                    int perFrame = source.SamplesPerFrame[signal];
                    foreach (double value in samples[signal].AsSpan(frame * perFrame, perFrame))
                    {
                        int count = columns[signal].Encode(value, bits);
                        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(filled), count);
                        filled += bits / 8;
                    }
                }
            }

            data.Write(bytes, 0, filled);
        }
    }
}
