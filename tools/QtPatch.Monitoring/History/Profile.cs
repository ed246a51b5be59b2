using QtPatch.Protocol;

namespace QtPatch.Monitoring;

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

    public PhoneNumber EmergencyNumber(TimeZoneInfo zone) =>
        PhoneNumber.TryParse(EmergencyPhone, out PhoneNumber? number) ? number : new(Ambulance.NumberIn(zone.Id), "");
}
