using System.Globalization;
using QtPatch.Records.Reading;
using static System.FormattableString;

namespace QtPatch.Records.Aecg;

/// <summary>Writes leads as an HL7 annotated ECG: one rhythm series, in the input's own counts.</summary>
internal sealed class AecgWriter
{
    private const int SamplesInLine = 25;
    private const int LinesPerProgress = 1000;

    // The first pass, which finds the gaps, against the whole work.
    private const double SurveyShare = 0.2;

    private readonly Hl7Writer _hl7;
    private readonly Action<double> _progress;
    private readonly long _samples;
    private long _samplesWritten;
    private long _linesWritten;

    /// <summary>Writes the samples, and leaves the series open for marks.</summary>
    /// <param name="leads">Voltages only.</param>
    /// <param name="createFile">Is not called if the leads are refused.</param>
    /// <param name="note">Told of what other programs will not read.</param>
    /// <param name="progress">Told the fraction done.</param>
    public AecgWriter(
        Leads leads, Func<Stream> createFile, Action<string> note, Action<double> progress, AecgSubject? subject = null)
    {
        LeadCounts[] counts =
        [
            .. leads.Indices.Select((index, place) => new LeadCounts(
                new Leads(leads.Recording, [index]),
                NameAt(leads, place),
                done => progress(SurveyShare * (place + done) / leads.Indices.Count))),
        ];
        try
        {
            Set[] sets = SetsOf(counts, leads.Recording.Path);
            NoteWhatOthersMiss(leads.Recording, counts, sets, note);
            (_hl7, _progress) = (new Hl7Writer(createFile()), progress);
            _samples = sets.Sum(set => set.Samples * set.Leads.Length);
            _hl7.Within(AecgCodes.Root);
            WriteIdentity(leads.Recording, subject);
            _hl7.Within("component", "series");
            _hl7.Code(AecgCodes.Rhythm);
            WriteTime(leads.Recording);
            WriteHighPass(leads.Signals.Max(signal => signal.HighPassHz));
            Array.ForEach(sets, WriteSet);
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

    /// <summary>aECG has no mark for a missing sample, so each stretch between gaps gets a set of its own.</summary>
    private static Set[] SetsOf(LeadCounts[] leads, string path)
    {
        int sequences = leads.Sum(lead => lead.Stretches.Count);
        if (sequences is 0 or > Limits.Sequences)
        {
            throw new RecordException(path, sequences == 0
                ? "has no samples for aECG"
                : $"has too many gaps for aECG: they make {sequences} sequences, and the limit is {Limits.Sequences}");
        }

        return
        [
            .. leads.SelectMany(lead => lead.Stretches, (lead, stretch) => (Lead: lead, Stretch: stretch))
                .GroupBy(part => (part.Stretch, part.Lead.RateHz), part => part.Lead)
                .Select(set => new Set(set.Key.Stretch.First / set.Key.RateHz, set.Key.Stretch.Samples, [.. set]))
                .OrderBy(set => set.StartSeconds),
        ];
    }

    private static void NoteWhatOthersMiss(Recording recording, LeadCounts[] leads, Set[] sets, Action<string> note)
    {
        if (recording.Start is null)
        {
            note("the input has no date, so the aECG has no start time; the FDA's aecg package needs one filled in");
        }

        foreach (IGrouping<string, LeadCounts> sharing in leads.GroupBy(lead => AecgCodes.CodeOf(lead.Name)))
        {
            if (sharing.Count() > 1)
            {
                note($"{string.Join(" and ", sharing.Select(lead => $"'{lead.Name}'"))} share the aECG code "
                    + $"{sharing.Key}; the FDA's aecg package fails on that, so choose one with --leads");
            }
        }

        if (sets.Length > 1)
        {
            note($"gaps or rates divide the aECG into {sets.Length} sequence sets, and BioSig reads only one");
        }
    }

    private void WriteIdentity(Recording recording, AecgSubject? subject)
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
                // Who issued the identifier is not known. BioSig crashes on a subject without an extension.
                _hl7.Empty("id", ("nullFlavor", "NI"), ("extension", subject?.Id ?? "unknown"));
                if (subject?.BirthDate is { } born)
                {
                    using Hl7Writer.Scope person = _hl7.Within("subjectDemographicPerson");
                    _hl7.Empty("birthTime", ("value", Invariant($"{born:yyyyMMdd}")));
                }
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

    private void WriteSet(Set set)
    {
        using Hl7Writer.Scope inSet = _hl7.Within("component", "sequenceSet");
        WriteTimes(set.StartSeconds, set.Leads[0].RateHz);
        Array.ForEach(set.Leads, lead => WriteSequence(lead, set.Samples));
    }

    private void WriteTimes(double startSeconds, double rateHz)
    {
        using Hl7Writer.Scope sequence = _hl7.Within("component", "sequence");
        _hl7.Code(AecgCodes.RelativeTime);
        using Hl7Writer.Scope value = _hl7.WithinValue("GLIST_PQ");
        _hl7.Quantity("head", startSeconds, "s");
        _hl7.Quantity("increment", 1 / rateHz, "s");
    }

    private void WriteSequence(LeadCounts lead, long samples)
    {
        using Hl7Writer.Scope sequence = _hl7.Within("component", "sequence");
        _hl7.Code(AecgCodes.CodeOf(lead.Name), lead.Name);
        using Hl7Writer.Scope value = _hl7.WithinValue("SLIST_PQ");
        _hl7.Quantity("origin", lead.OriginMicrovolts, "uV");
        _hl7.Quantity("scale", lead.StepMicrovolts, "uV");
        using Hl7Writer.Scope digits = _hl7.Within("digits");
        char[] line = new char[SamplesInLine * "-2147483648 ".Length];
        for (long left = samples; left > 0;)
        {
            int length = 0;
            for (int place = 1; place <= SamplesInLine && left-- > 0; place++, _samplesWritten++)
            {
                lead.NextCount()
                    .TryFormat(line.AsSpan(length), out int written, provider: CultureInfo.InvariantCulture);
                length += written;
                line[length++] = place == SamplesInLine ? '\n' : ' ';
            }

            _hl7.Text(line, left > 0 ? length : length - 1);
            if (++_linesWritten % LinesPerProgress == 0)
            {
                _progress(double.Lerp(SurveyShare, 1, (double)_samplesWritten / _samples));
            }
        }
    }

    /// <summary>Leads that have samples at one rate over the same time.</summary>
    private sealed record Set(double StartSeconds, long Samples, LeadCounts[] Leads);
}
