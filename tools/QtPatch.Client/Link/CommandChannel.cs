using QtPatch.Protocol;

namespace QtPatch.Client;

/// <summary>
/// Sends one connection's commands, one at a time. An answer is a notification and can be lost, so a command is
/// repeated with the same token, by which the patch knows not to act twice.
/// </summary>
internal sealed class CommandChannel
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(10);

    private readonly IPatchTransport _transport;
    private readonly SerialQueue _queue;
    private readonly ITimer _retryTimer;
    private readonly List<Request> _waiting = [];
    private Request? _current;
    private byte _token;
    private long _startedAt;
    private int _idleStatuses;
    private bool _isWriting;
    private bool _isWriteDue;
    private Exception? _writeFailure;

    public CommandChannel(IPatchTransport transport, SerialQueue queue)
    {
        _transport = transport;
        _queue = queue;
        _retryTimer = queue.CreateTimer(Retry);
    }

    /// <summary>
    /// The time since the last command began, or zero while one is under way. It is by whichever clock has run further,
    /// since a virtual patch may be sped up.
    /// </summary>
    public TimeSpan IdleTime => _current is null
        ? TimeSpan.FromSeconds(Math.Max(_queue.Time.GetElapsedTime(_startedAt).TotalSeconds, _idleStatuses))
        : TimeSpan.Zero;

    /// <summary>A status comes once in each of the patch's seconds.</summary>
    public void CountStatus() => _idleStatuses++;

    public bool IsPending(Opcode opcode) => _current?.Opcode == opcode || _waiting.Exists(r => r.Opcode == opcode);

    public void Send(Request request)
    {
        // An alert may be waiting for a resume.
        _waiting.Insert(request.Opcode == Opcode.Resume ? 0 : _waiting.Count, request);
        StartNext();
    }

    public void OnAnswer(byte[] body)
    {
        if (_current is not { } request || body.Length < Command.ResultAt || body[0] != _token)
        {
            return;
        }

        var error = (CommandError)body[Command.ErrorAt];
        byte[] result = body[Command.ResultAt..];
        if (error != CommandError.None)
        {
            Finish(() => request.Failed(new PatchException(error)));
        }
        else if (result.Length >= request.ResultBytes)
        {
            Finish(() => request.Succeeded(result, _queue.Time.GetElapsedTime(_startedAt)));
        }
    }

    public void Close(Exception reason)
    {
        Request[] requests = _current is null ? [.. _waiting] : [_current, .. _waiting];
        _waiting.Clear();
        _current = null;
        _retryTimer.Dispose();
        Array.ForEach(requests, request => request.Failed(reason));
    }

    private void Finish(Action report)
    {
        _current = null;
        report();
        StartNext();
    }

    private void StartNext()
    {
        if (_current is null && _waiting.Count > 0)
        {
            _current = _waiting[0];
            _waiting.RemoveAt(0);
            _token++;
            _writeFailure = null;
            _idleStatuses = 0;
            _startedAt = _queue.Time.GetTimestamp();
            _retryTimer.Change(RetryInterval, RetryInterval);
            Write();
        }
    }

    private void Retry()
    {
        if (_current is not { } request)
        {
            _retryTimer.Change(Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }
        else if (_queue.Time.GetElapsedTime(_startedAt) < TimeLimit)
        {
            Write();
        }
        else
        {
            string message = $"The patch did not answer {request.Opcode} within {TimeLimit.Seconds} s.";
            Finish(() => request.Failed(new TimeoutException(message, _writeFailure)));
        }
    }

    private void Write()
    {
        _isWriteDue = _isWriting;
        if (_isWriting || _current is null)
        {
            return;
        }

        _isWriting = true;
        byte[] command = [PatchService.Version, _token, (byte)_current.Opcode, .. _current.Arguments()];
        _queue.Start(() => _transport.WriteAsync(command), failure =>
        {
            _isWriting = false;
            _writeFailure = failure;
            if (_isWriteDue)
            {
                Write();
            }
        });
    }
}
