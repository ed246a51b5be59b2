using QtPatch.Client;
using QtPatch.Monitoring;

namespace QtPatch.Receiver;

/// <summary>Logs what the link and the patch do besides warning. A failure that repeats is logged once.</summary>
internal sealed class LinkLog
{
    private readonly PatchSession _session;
    private readonly IReceiverView _view;
    private string? _lastFailure;

    public LinkLog(PatchSession session, IReceiverView view)
    {
        (_session, _view) = (session, view);
        session.Client.ConnectionChanged += OnConnectionChanged;
        session.Client.ConnectionFailed += OnFailure;
        session.Client.NoticeReceived += notice => Log(PatchEntries.Of(notice, session.NowMs));
        session.Client.SymptomReceived += symptom => Log(PatchEntries.Of(symptom, session.NowMs));
    }

    public static string Explain(Exception failure) => failure is PairingException
        ? $"{failure.Message} Compare the key file with the patch's label. If two patches are near, give --address."
        : failure.Message;

    public void OnFailure(Exception failure)
    {
        bool needsPerson = failure is PairingException or PatchException or NoBluetoothException;

        // The first is part of a nap, and the second ends the receiver with its own message.
        if ((!needsPerson && _session.Client.NextVisit is not null) || (needsPerson && !_session.HasConnected))
        {
            return;
        }

        if (failure.Message != _lastFailure)
        {
            _lastFailure = failure.Message;
            _view.Complain($"{Explain(failure)} The receiver goes on trying.");
        }
    }

    private void OnConnectionChanged(bool isConnected)
    {
        _lastFailure = null;
        _view.Log(_session.Client.NextVisit switch
        {
            _ when isConnected => "Connected to the patch.",
            null => "Disconnected from the patch.",
            DateTimeOffset due =>
                $"The patch naps until {TimeZoneInfo.ConvertTime(due, _session.Time.LocalTimeZone):HH:mm}.",
        });
    }

    private void Log(DiaryEntry entry) =>
        _view.Log($"{entry.Describe()} ({_session.Timeline.MinuteOf(entry.TimeMs)}).");
}
