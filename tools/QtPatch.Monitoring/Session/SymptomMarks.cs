using QtPatch.Client;
using QtPatch.Protocol;
using Felt = QtPatch.Protocol.Symptom;

namespace QtPatch.Monitoring;

/// <summary>
/// A symptom has the time of the first tap, however long the typing takes. The patch is asked to keep its ECG at that
/// tap, or on reconnecting if it still has the moment.
/// </summary>
internal sealed class SymptomMarks
{
    /// <summary>An ECG reaches so far back, less the time that a request may take.</summary>
    private const long LatestRequestMs = StoredEcgLayout.BeforeMs - 10_000;

    /// <summary>Two clocks that differ by more have been set, or one of them has slept.</summary>
    private const long ClockToleranceMs = 2000;

    private readonly PatchSession _session;
    private readonly List<Mark> _unplaced = [];
    private readonly List<Mark> _unasked = [];
    private bool _isAsking;

    public SymptomMarks(PatchSession session)
    {
        _session = session;
        session.Client.StatusReceived += _ => Follow();
    }

    public Mark Begin()
    {
        var mark = new Mark(DiaryEntry.New(DiaryKind.Symptom, _session.NowMs), _session.Time.GetTimestamp());
        _unplaced.Add(mark);
        _unasked.Add(mark);
        Follow();
        return mark;
    }

    /// <summary>Saving it again corrects it.</summary>
    public Task SaveAsync(Mark mark, Felt felt, string note)
    {
        bool isInDanger = _session.HasHeartAlert || _session.State.NeedsHelp;
        return _session.History.SaveAsync(mark.Entry with
        {
            Text = Symptoms.NameOf(felt) + (string.IsNullOrWhiteSpace(note) ? "" : $": {note.Trim()}"),
            NeedsHelp = isInDanger ? true : null,
        });
    }

    private void Follow()
    {
        if (_session.Client.Status is not { } status)
        {
            return;
        }

        _unplaced.ForEach(mark => Place(mark, status));
        _unplaced.Clear();
        _unasked.RemoveAll(mark => !(_session.Clock.AgeMsOf(mark.Entry.Moment) <= LatestRequestMs));
        if (_unasked.Count > 0 && !_isAsking)
        {
            _session.Chores.Start(AskAsync);
        }
    }

    /// <summary>
    /// Finds its moment by the patch's clock. Without one it gets no ECG, which is better than a wrong one.
    /// </summary>
    private void Place(Mark mark, PatchStatus status)
    {
        long ageMs = (long)_session.Time.GetElapsedTime(mark.Timestamp).TotalMilliseconds;
        if (Math.Abs(_session.NowMs - mark.Entry.TimeMs - ageMs) > ClockToleranceMs)
        {
            return;
        }

        var moment = new PatchMoment(status.RecordingId, status.TimeMs + (_session.Clock.SilenceMs ?? 0) - ageMs);
        mark.Entry = mark.Entry with { Moment = moment };
        if (_session.History.Diary.Find(mark.Entry.Id) is { } saved)
        {
            _session.Chores.Start(() => _session.History.SaveAsync(saved with { Moment = moment }));
        }
    }

    private async Task AskAsync()
    {
        Mark[] asked = [.. _unasked];
        try
        {
            _isAsking = true;
            await _session.Client.MarkSymptomAsync(Felt.Other);
            Array.ForEach(asked, mark => mark.IsEcgKept = true);
            _unasked.RemoveAll(asked.Contains);
        }
        finally
        {
            _isAsking = false;
        }
    }

    /// <summary>One tap on "I feel a symptom".</summary>
    internal sealed class Mark(DiaryEntry entry, long timestamp)
    {
        public DiaryEntry Entry { get; set; } = entry;

        public long Timestamp => timestamp;

        public bool IsEcgKept { get; set; }
    }
}
