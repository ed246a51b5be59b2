using System.Text.Json.Serialization;

namespace QtPatch.Monitoring;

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
