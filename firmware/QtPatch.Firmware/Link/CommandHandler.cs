using System;
using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>Takes an authenticated phone's commands, and gives each one answer.</summary>
internal sealed partial class CommandHandler
{
    private const int Arguments = Command.ArgumentsAt;
    private const int NoCommand = -1;

    public bool HasCommand;

    private readonly byte[] _command;
    private readonly Gate _gate;
    private readonly FrameWriter _frames;
    private readonly SendOrder _records;
    private readonly Outbox _outbox;
    private readonly Backlog _backlog;
    private readonly StatusRecord _status;
    private readonly DeviceClock _clock;
    private readonly Sampler _sampler;
    private readonly SettingsWriter _settings;
    private readonly WearerFiles _files;
    private readonly WearerActions _wearer;
    private readonly Action _beginRecording;
    private readonly IPacer _pacer;
    private int _length;
    private int _resultBytes;

    /// <summary>The token and opcode of the last command that succeeded.</summary>
    private int _lastDone = NoCommand;

    /// <param name="beginRecording">After an erase: drops what is in memory, and draws a new recording's id.</param>
    public CommandHandler(
        Gate gate,
        FrameWriter frames,
        SendOrder records,
        Outbox outbox,
        Backlog backlog,
        StatusRecord status,
        DeviceClock clock,
        Sampler sampler,
        SettingsWriter settings,
        WearerFiles files,
        WearerActions wearer,
        Action beginRecording,
        IPacer pacer)
    {
        _gate = gate;
        _command = gate.Command;
        _frames = frames;
        _records = records;
        _outbox = outbox;
        _backlog = backlog;
        _status = status;
        _clock = clock;
        _sampler = sampler;
        _settings = settings;
        _files = files;
        _wearer = wearer;
        _beginRecording = beginRecording;
        _pacer = pacer;
    }

    public bool MayReplaceChain => (Opcode)_command[Command.OpcodeAt] is Opcode.WriteSettings or Opcode.Erase;

    public bool IsAcknowledgement => (Opcode)_command[Command.OpcodeAt] == Opcode.Acknowledge;

    private int ResultAt => _frames.BodyAt + Command.ResultAt;

    public void Reset()
    {
        HasCommand = false;
        _lastDone = NoCommand;
    }

    /// <summary>
    /// Takes the command that the gate has let in, unless a jammed link leaves no room to answer.
    /// </summary>
    public void Receive()
    {
        HasCommand = _frames.HasRoomForAnswer;
        _length = _gate.CommandBytes;
    }

    /// <summary>Carries out the command that was received, and queues its answer.</summary>
    public void Obey()
    {
        _pacer.Pace();
        HasCommand = false;
        _resultBytes = 0;
        CommandError error = Command.Check(_command, _length);
        if (error == CommandError.None)
        {
            error = DispatchOnce((Opcode)_command[Command.OpcodeAt]);
        }

        int at = _frames.BodyAt;
        _frames.Queue[at] = _length > Command.TokenAt ? _command[Command.TokenAt] : (byte)0;
        _frames.Queue[at + Command.ErrorAt] = (byte)error;
        _frames.Commit(RecordType.Answer, Command.ResultAt + _resultBytes);
    }

    /// <summary>The phone repeats a command whose answer was lost. Only two commands would act twice.</summary>
    private CommandError DispatchOnce(Opcode opcode)
    {
        int identity = (_command[Command.TokenAt] << 8) | (int)opcode;
        if (identity == _lastDone && opcode is Opcode.MarkSymptom or Opcode.Erase)
        {
            return CommandError.None;
        }

        _pacer.Pace();
        CommandError error = Dispatch(opcode);
        if (error == CommandError.None)
        {
            _lastDone = identity;
        }

        return error;
    }
}
