using Nito.AsyncEx;

namespace QtPatch.Receiver.Tests;

/// <summary>What a client must be able to do over any transport. Each runs on one thread, as in the receiver.</summary>
internal sealed class ClientTrials(ServedPatch patch, IKeyedTransport transport)
{
    private readonly List<PatchBatch> _batches = [];

    /// <param name="use">Makes the transport, and runs the trials on it.</param>
    public static Task OnLoop(Func<Task> use) =>
        Task.Factory.StartNew(() => AsyncContext.Run(use), TaskCreationOptions.LongRunning);

    public PatchClient NewClient(PatchKey key = null) => PatchClient.WithKey(
        transport, key ?? patch.Key, Store, _batches.LastOrDefault()?.Checkpoint, new LoopTime(
            SynchronizationContext.Current));

    public async Task RunAllAsync()
    {
        await A_wrong_key_is_refused();
        await Commands_are_answered_and_an_alert_comes_with_its_ECG();
        await A_dropped_link_is_noticed_and_nothing_is_lost_or_doubled();
    }

    private async Task A_wrong_key_is_refused()
    {
        await using PatchClient client = NewClient(PatchKey.Generate());

        await Assert.ThrowsAsync<PairingException>(() => client.StayConnectedAsync());
    }

    private async Task Commands_are_answered_and_an_alert_comes_with_its_ECG()
    {
        await using PatchClient client = NewClient();
        _ = client.StayConnectedAsync();
        await Wait.UntilAsync(() => client.Status?.Signal == QtStatus.Measured);

        await client.SetBaselineAsync(420);
        patch.Rhythm = HeartRhythm.Torsades;
        await Wait.UntilAsync(() => client.Status?.ActiveAlerts.HasFlag(Alerts.VentricularRhythm) == true);
        patch.Rhythm = HeartRhythm.Sinus;
        await Wait.UntilAsync(() => _batches.Exists(batch => batch.Ecgs.Count > 0));

        Assert.Equal(420, _batches.SelectMany(batch => batch.Ecgs).First().Value.BaselineQtcMs);
    }

    private async Task A_dropped_link_is_noticed_and_nothing_is_lost_or_doubled()
    {
        await using PatchClient client = NewClient();
        List<Exception> failures = [];
        client.ConnectionFailed += failures.Add;
        _ = client.StayConnectedAsync();
        await Wait.UntilAsync(() => client.IsConnected);

        patch.Do((board, phone) => (board.Radio.DropChance, phone.InRange) = (0.05, false));
        await Wait.UntilAsync(
            () => failures.Exists(failure => failure.Message == "The link to the patch has dropped."));
        int measured = 0;
        patch.Do((_, phone) => (phone.Mtu, phone.InRange, measured) = (23, true, patch.Ledger.Beats.Measured));
        await Wait.UntilAsync(() => _batches.Sum(batch => batch.Beats.Count) > measured);

        Assert.Equal(
            Enumerable.Range(0, measured), _batches.SelectMany(b => b.Beats).Take(measured).Select(
                b => (int)b.Sequence));
        patch.Do((_, _) => Assert.Equal(0, patch.Ledger.Beats.Altered + patch.Ledger.Alerts.Duplicates));
    }

    private Task Store(PatchBatch batch)
    {
        _batches.Add(batch);
        patch.Do((_, _) => patch.Ledger.Check(batch));
        return Task.CompletedTask;
    }
}
