using System.Text.Json.Serialization;
using QtPatch.Ecg;
using QtPatch.Protocol;
using QtPatch.Report;

namespace QtPatch.Companion;

/// <summary>The history's documents. People's phones hold them: a key may be added, but never renamed.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(DiaryEntry))]
[JsonSerializable(typeof(Profile))]
[JsonSerializable(typeof(StoredSignal))]
[JsonSerializable(typeof(string))]
internal sealed partial class StoredJson : JsonSerializerContext;

/// <summary>The wearer and their patch. The patch's part is as it was last read.</summary>
internal sealed record Profile(string Name, PatchSettings Settings, int? BaselineQtcMs, StoredBeat? BaselineBeat)
{
    /// <summary>The settings have come from a patch, so that any other ones are a change.</summary>
    public bool AreSettingsRead { get; init; }

    public DateOnly? BirthDate { get; init; }

    public string? ClinicPhone { get; init; }

    public string? EmergencyPhone { get; init; }

    /// <summary>The wearer had begun the medicine before they put the patch on.</summary>
    public bool TookMedicineFirst { get; init; }

    /// <summary>Mobile networks nearly everywhere put 112 through to the local service.</summary>
    public string EmergencyNumber() => string.IsNullOrWhiteSpace(EmergencyPhone) ? "112" : EmergencyPhone;
}

/// <summary>The ECG that goes with the diary entry of the same id. Its times are UTC.</summary>
internal sealed record StoredSignal(StoredBeat? Beat, Strip? Strip)
{
    /// <summary>The baseline beat of that time.</summary>
    public StoredBeat? Baseline { get; init; }

    /// <summary>What <see cref="Client.StoredEcg.ToBytes"/> gave. Its times are the patch's.</summary>
    public byte[]? Ecg { get; init; }
}

/// <summary>An averaged beat, with as much of it as is drawn.</summary>
internal sealed record StoredBeat(long TimeMs, int LeadMask, int? OnsetMs, int? QtMs, short[][] Microvolts)
{
    public static StoredBeat? Of(AveragedBeat? beat) => beat is null ? null : new(
        beat.TimeMs,
        beat.LeadMask,
        beat.OnsetMs.OrNull(),
        beat.QtMs.OrNull(),
        [.. beat.Microvolts.Select(lead => lead[..beat.Length])]);

    public AveragedBeat ToBeat()
    {
        var beat = new AveragedBeat(Microvolts.Length)
        {
            TimeMs = TimeMs,
            LeadMask = LeadMask,
            Length = Microvolts[0].Length,
            OnsetMs = OnsetMs ?? Measure.Absent,
            QtMs = QtMs ?? Measure.Absent,
        };
        foreach ((short[] stored, short[] lead) in Microvolts.Zip(beat.Microvolts))
        {
            stored.CopyTo(lead, 0);
        }

        return beat;
    }
}
