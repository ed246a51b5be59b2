using QtPatch.Protocol;

namespace QtPatch.Client;

/// <summary>One connection: keeps the clock mapped and the entries coming, and hands on the records.</summary>
internal sealed class PatchConnection
{
    /// <summary>The patch sends its status every second, so this much silence means that the link is dead.</summary>
    private static readonly TimeSpan SilenceLimit = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan SyncInterval = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan SlowSyncInterval = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan SlowRoundTrip = TimeSpan.FromMilliseconds(500);

    /// <summary>The patch drops a keyed phone that has not spoken for two minutes.</summary>
    private static readonly TimeSpan KeepAliveInterval = TimeSpan.FromSeconds(45);

    private readonly FrameJoiner _frames = new();
    private readonly TimeProvider _time;
    private readonly RecordReceiver _receiver;
    private readonly Action<Exception> _broken;
    private readonly ITimer _silenceTimer;
    private readonly ITimer _syncTimer;
    private bool _isSynchronized;
    private bool _isClosed;

    /// <param name="broken">Told when the connection is of no more use.</param>
    public PatchConnection(
        IPatchTransport transport, SerialQueue queue, RecordReceiver receiver, Action<Exception> broken)
    {
        _time = queue.Time;
        _receiver = receiver;
        _broken = broken;
        Commands = new CommandChannel(transport, queue);
        _silenceTimer = queue.CreateTimer(() => Fail(new TimeoutException("The patch has fallen silent.")));
        _syncTimer = queue.CreateTimer(Synchronize);
    }

    public CommandChannel Commands { get; }

    /// <summary>Learns the recording and its clock, and asks for whatever has not arrived.</summary>
    public void Synchronize()
    {
        if (!_isClosed && !Commands.IsPending(Opcode.SetTime))
        {
            Commands.Send(new Request(Opcode.SetTime, EncodeNow, Command.TimeResultBytes, OnTimeSet, Fail));
        }
    }

    public void Acknowledge(Func<byte[]> position) =>
        Commands.Send(new Request(Opcode.Acknowledge, position, 0, (_, _) => { }, FailUnlessErased));

    public void OnFrame(byte[] frame)
    {
        if (!_isSynchronized && frame.Length > 0 && frame[0] != PatchService.Version)
        {
            Fail(new PatchException(CommandError.UnsupportedVersion));
            return;
        }

        _silenceTimer.Change(SilenceLimit, Timeout.InfiniteTimeSpan);
        if (!_frames.Accept(frame))
        {
            Resume();
        }

        while (!_isClosed && _frames.Next(out RecordType type) is { } body)
        {
            OnRecord(type, body);
        }
    }

    public void Close(Exception reason)
    {
        _isClosed = true;
        _silenceTimer.Dispose();
        _syncTimer.Dispose();
        Commands.Close(reason);
    }

    private void OnRecord(RecordType type, byte[] body)
    {
        if (type == RecordType.Answer)
        {
            Commands.OnAnswer(body);
            return;
        }

        if (type == RecordType.Status)
        {
            Commands.CountStatus();
        }

        Remedy remedy = _isSynchronized ? _receiver.Take(type, body) : Remedy.None;
        if (remedy == Remedy.Resume)
        {
            Resume();
        }
        else if (remedy == Remedy.Synchronize)
        {
            Synchronize();
        }
        else if (remedy == Remedy.AskForEcg)
        {
            SendOnce(Opcode.SendEcg, _receiver.Ecgs.EncodeRequest, EcgPart.BytesAt, _receiver.Ecgs.TakeAnswer);
        }
        else if (remedy == Remedy.ReleaseEcg)
        {
            SendOnce(Opcode.ReleaseEcg, _receiver.Ecgs.EncodeRelease, 0, _ => _receiver.Ecgs.TakeRelease());
        }
        else if (Commands.IdleTime >= KeepAliveInterval)
        {
            Commands.Send(new Request(Opcode.ReadSettings, () => [], 0, (_, _) => { }, Fail));
        }
    }

    /// <summary>The patch goes back as it answers, so one resume repairs every loss before its answer.</summary>
    private void Resume()
    {
        if (_isSynchronized && !Commands.IsPending(Opcode.Resume))
        {
            Commands.Send(new Request(Opcode.Resume, _receiver.EncodePosition, 0, (_, _) => { }, FailUnlessErased));
        }
    }

    /// <summary>For a command that a later status calls for again if it is refused.</summary>
    private void SendOnce(Opcode opcode, Func<byte[]> arguments, int resultBytes, Action<byte[]> succeeded)
    {
        void FailUnlessRefused(Exception failure)
        {
            if (failure is not PatchException)
            {
                Fail(failure);
            }
        }

        if (!Commands.IsPending(opcode))
        {
            Commands.Send(
                new Request(opcode, arguments, resultBytes, (result, _) => succeeded(result), FailUnlessRefused));
        }
    }

    private byte[] EncodeNow()
    {
        byte[] utc = new byte[6];
        Bytes.Put48(utc, 0, _time.GetUtcNow().ToUnixTimeMilliseconds());
        return utc;
    }

    private void OnTimeSet(byte[] result, TimeSpan roundTrip)
    {
        bool isNewRecording = _receiver.Synchronize(result, _time.GetUtcNow() - (roundTrip / 2), roundTrip);
        _syncTimer.Change(roundTrip < SlowRoundTrip ? SyncInterval : SlowSyncInterval, Timeout.InfiniteTimeSpan);
        if (isNewRecording || !_isSynchronized)
        {
            _isSynchronized = true;
            Resume();
        }
    }

    private void FailUnlessErased(Exception failure)
    {
        if (failure is PatchException { Error: CommandError.WrongRecording })
        {
            Synchronize();
        }
        else
        {
            Fail(failure);
        }
    }

    private void Fail(Exception failure)
    {
        if (!_isClosed)
        {
            _broken(failure);
        }
    }
}
