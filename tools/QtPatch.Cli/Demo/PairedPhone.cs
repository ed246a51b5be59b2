using QtPatch.Client;
using QtPatch.Ecg;
using QtPatch.Simulator;

namespace QtPatch.Cli;

/// <summary>A phone beside a virtual patch. All that it tells its listener has come over the link.</summary>
internal sealed class PairedPhone : IDisposable
{
    private readonly VirtualBoard _board;
    private readonly PatchClient _client;
    private readonly DemoDisplay _listener;
    private readonly Queue<PatchBatch> _batches = [];

    public PairedPhone(VirtualBoard board, DemoDisplay listener)
    {
        (_board, _listener) = (board, listener);
        _client = new PatchClient(new VirtualPhone(board.Radio), Store, time: board.Time);
        _client.WaveformReceived += OnWaveform;
        board.Complete(_client.ConnectAsync());
        board.Complete(_client.StartWaveformAsync());
    }

    /// <summary>Lets time pass, and hands on what has arrived in it.</summary>
    public void RunFor(TimeSpan duration)
    {
        _board.RunFor(duration);
        while (_batches.TryDequeue(out PatchBatch? batch))
        {
            foreach (Received<Beat> beat in batch.Beats)
            {
                _listener.OnBeat(beat.Value);
            }

            foreach (Received<QtWindow> window in batch.Windows)
            {
                Forward(_client.ReadAveragedBeatAsync(), _listener.OnAverage);
                _listener.OnWindow(window.Value);
            }

            foreach (AlertEvent alert in batch.Alerts)
            {
                _listener.OnAlert(alert.Change);
            }

            foreach (NoticeEvent notice in batch.Notices)
            {
                _listener.OnNotice(notice);
            }

            foreach (Received<StoredEcg> ecg in batch.Ecgs)
            {
                _listener.OnEcg(ecg.Value, _board.Patch.TimeMs);
            }
        }
    }

    /// <summary>Hands on the rest, and the baseline beat.</summary>
    public void Finish()
    {
        _board.Complete(_client.FlushAsync());
        RunFor(TimeSpan.Zero);
        Forward(_client.ReadBaselineBeatAsync(), _listener.OnBaseline);
    }

    public void Dispose() => _board.Complete(_client.DisposeAsync().AsTask());

    private Task Store(PatchBatch batch)
    {
        _batches.Enqueue(batch);
        return Task.CompletedTask;
    }

    private void Forward(Task<AveragedBeat?> reading, Action<AveragedBeat> receiver)
    {
        if (_board.Complete(reading) is AveragedBeat beat)
        {
            receiver(beat);
        }
    }

    private void OnWaveform(Waveform waveform)
    {
        for (int sample = 0; sample < waveform.Microvolts.Count; sample++)
        {
            _listener.OnSample((long)waveform.TimeMsOf(sample), [waveform.Microvolts[sample]]);
        }
    }
}
