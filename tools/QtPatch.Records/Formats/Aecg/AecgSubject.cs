namespace QtPatch.Records.Aecg;

/// <summary>Whose ECG it is. What is null is written as unknown.</summary>
internal sealed record AecgSubject(string? Id, DateOnly? BirthDate);
