using System.Globalization;
using QtPatch.Records.Aecg;
using QtPatch.Records.Reading;
using static System.FormattableString;

namespace QtPatch.Records.Writing;

/// <summary>Writes leads as an HL7 annotated ECG: one rhythm series, in the input's own counts.</summary>
internal sealed class AecgWriter
{
    private const int SamplesInLine = 25;

    private readonly Hl7Writer _hl7;
    private readonly Action<double> _progress;

    /// <summary>Writes the samples, and leaves the series open for marks.</summary>
    /// <param name="leads">Voltages only.</param>
    /// <param name="progress">Told the fraction done.</param>
    public AecgWriter(Leads leads, Stream file, Action<double> progress)
    {
        (_hl7, _progress) = (new Hl7Writer(file), progress);
        _hl7.Within(AecgCodes.Root);
        WriteIdentity(leads.Recording);
        _hl7.Within("component", "series");
        _hl7.Code(AecgCodes.Rhythm);
        WriteTime(leads.Recording);
        WriteHighPass(leads.Signals.Max(signal => signal.HighPassHz));
        LeadCounts[] counts = [.. leads.Indices.Select((index, i) => new LeadCounts(leads, index, NameAt(leads, i)))];
        try
        {
            WriteLeads(counts);
        }
        finally
        {
            Array.ForEach(counts, lead => lead.Dispose());
        }
    }

    /// <summary>Call it at most once, before <see cref="Finish"/>.</summary>
    /// <param name="author">The program that placed the marks.</param>
    public AecgMarks BeginMarks(string author) => new(_hl7, author);

    public void Finish() => _hl7.Finish();

    /// <summary>A lead's stretches are joined by name on reading, so no two leads may share one.</summary>
    private static string NameAt(Leads leads, int place)
    {
        string name = leads.Signals[place].Name;
        string plain = LeadNames.WithoutPrefix(name);
        bool isTaken = leads.Signals.Take(place)
            .Any(other => LeadNames.WithoutPrefix(other.Name).Equals(plain, StringComparison.OrdinalIgnoreCase));
        return isTaken ? $"{name} ({place + 1})" : name;
    }

    private void WriteIdentity(Recording recording)
    {
        const string RoutineEcg = "93000";
        const string CptSystem = "2.16.840.1.113883.6.12";
        _hl7.Empty("id", ("root", Guid.NewGuid().ToString()));
        _hl7.Empty("code", ("code", RoutineEcg), ("codeSystem", CptSystem));
        WriteTime(recording);

        // The schema demands a subject and a trial, and a recording names neither.
        using (_hl7.Within("componentOf", "timepointEvent", "componentOf", "subjectAssignment"))
        {
            using (_hl7.Within("subject", "trialSubject"))
            {
                // BioSig crashes on a subject without an extension.
                _hl7.Empty("id", ("nullFlavor", "NI"), ("extension", "unknown"));
            }

            using (_hl7.Within("componentOf", "clinicalTrial"))
            {
                WriteUnknown("id");
            }
        }
    }

    private void WriteTime(Recording recording)
    {
        if (recording.Start is not { Year: < 9999 } start)
        {
            WriteUnknown("effectiveTime");
            return;
        }

        DateTime end = start.AddSeconds(recording.DurationSeconds);
        using (_hl7.Within("effectiveTime"))
        {
            _hl7.Empty("low", ("value", Invariant($"{start:yyyyMMddHHmmss.fff}")));
            _hl7.Empty("high", ("value", Invariant($"{end:yyyyMMddHHmmss.fff}")));
        }
    }

    private void WriteUnknown(string name) => _hl7.Empty(name, ("nullFlavor", "NI"));

    private void WriteHighPass(double? cornerHz)
    {
        if (cornerHz is not { } hz)
        {
            return;
        }

        using (_hl7.Within("controlVariable", "controlVariable"))
        {
            _hl7.Code(AecgCodes.HighPass);
            using (_hl7.Within("component", "controlVariable"))
            {
                _hl7.Code(AecgCodes.CutOff);
                _hl7.QuantityValue(hz, "Hz");
            }
        }
    }

    /// <summary>aECG has no mark for a missing sample, so each stretch between gaps gets a set of its own.</summary>
    private void WriteLeads(LeadCounts[] leads)
    {
        var sets = leads
            .SelectMany(lead => lead.Stretches, (lead, stretch) => (Lead: lead, Stretch: stretch))
            .GroupBy(part => (part.Stretch, part.Lead.RateHz), part => part.Lead)
            .OrderBy(set => set.Key.Stretch.First / set.Key.RateHz)
            .ToArray();
        int sequences = sets.Sum(set => set.Count());
        if (sequences is 0 or > Limits.Sequences)
        {
            string cause = sequences == 0 ? "has no samples" : "has too many gaps";
            throw new RecordException(leads[0].Path, $"{cause} for aECG");
        }

        int written = 0;
        foreach (var set in sets)
        {
            using Hl7Writer.Scope inSet = _hl7.Within("component", "sequenceSet");
            WriteTimes(set.Key.Stretch.First / set.Key.RateHz, set.Key.RateHz);
            foreach (LeadCounts lead in set)
            {
                WriteSequence(lead);
                written++;
                _progress((double)written / sequences);
            }
        }
    }

    private void WriteTimes(double startSeconds, double rateHz)
    {
        using Hl7Writer.Scope sequence = _hl7.Within("component", "sequence");
        _hl7.Code(AecgCodes.RelativeTime);
        using Hl7Writer.Scope value = _hl7.WithinValue("GLIST_PQ");
        _hl7.Quantity("head", startSeconds, "s");
        _hl7.Quantity("increment", 1 / rateHz, "s");
    }

    private void WriteSequence(LeadCounts lead)
    {
        using Hl7Writer.Scope sequence = _hl7.Within("component", "sequence");
        string code = AecgCodes.CodeOf(lead.Name);
        _hl7.Empty("code", ("code", code), ("codeSystem", AecgCodes.MdcSystem), ("displayName", lead.Name));
        using Hl7Writer.Scope value = _hl7.WithinValue("SLIST_PQ");
        _hl7.Quantity("origin", lead.OriginMicrovolts, "uV");
        _hl7.Quantity("scale", lead.StepMicrovolts, "uV");
        using Hl7Writer.Scope digits = _hl7.Within("digits");
        string between = "";
        foreach (int[] line in lead.NextStretch().Chunk(SamplesInLine))
        {
            _hl7.Text(between + string.Join(' ', line.Select(count => count.ToString(CultureInfo.InvariantCulture))));
            between = "\n";
        }
    }
}
