using QtPatch.Protocol;

namespace QtPatch.Companion;

/// <summary>What has been typed or chosen and not saved. It outlasts a visit to another screen.</summary>
internal sealed class Drafts
{
    public string Baseline { get; set; } = "";

    /// <summary>Null unless a setting has been edited.</summary>
    public PatchSettings? Settings { get; set; }

    /// <summary>By the field's label, a phone number that was refused.</summary>
    public Dictionary<string, string> RefusedNumbers { get; } = [];

    public TrendChoice Trend { get; } = new();

    /// <summary>Which part of the history the trend shows.</summary>
    internal sealed class TrendChoice
    {
        public long SpanMs { get; set; } = 3_600_000;

        /// <summary>Null while the trend follows the clock.</summary>
        public long? EndMs { get; set; }

        public bool ListsEcgs { get; set; }
    }
}
