using QtPatch.Hal;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>Takes an authenticated phone's commands, and gives each one answer.</summary>
internal sealed partial class CommandHandler
{
    private const int Arguments = Command.ArgumentsAt;
    private const int NoCommand = -1;

    public bool HasCommand;

    private readonly byte[] _command = new byte[Command.MaxBytes];
    private readonly IRadio _radio;
    private readonly FrameWriter _frames;
    private readonly RecordScheduler _records;
    private readonly Recording _recording;
    private readonly Sampler _sampler;
    private readonly Outbox _outbox;
    private readonly SettingsWriter _settingsWriter;
    private int _length;
    private int _resultBytes;
    private CommandError _error;

    /// <summary>The token and opcode of the last command that succeeded.</summary>
    private int _lastDone = NoCommand;

    public CommandHandler(
        IRadio radio, FrameWriter frames, RecordScheduler records, Recording recording, Sampler sampler, Outbox outbox)
    {
        _radio = radio;
        _frames = frames;
        _records = records;
        _recording = recording;
        _sampler = sampler;
        _outbox = outbox;
        _settingsWriter = new SettingsWriter(recording, sampler);
    }

    private int ResultAt => _frames.BodyAt + Command.ResultAt;

    public void Reset()
    {
        HasCommand = false;
        _lastDone = NoCommand;
    }

    /// <summary>
    /// Takes the command that the radio has announced, unless a jammed link leaves no room to answer.
    /// </summary>
    public void Receive()
    {
        HasCommand = _frames.HasRoomForAnswer;
        _length = _radio.ReadCommand(_command);
        _error = Command.Check(_command, _length);
        _settingsWriter.Begin();
    }

    /// <summary>Works on the command. Nothing else may be queued until it has been answered.</summary>
    public void Step()
    {
        byte[] command = _command;
        var opcode = (Opcode)command[Command.OpcodeAt];
        CommandError error = _error;
        _resultBytes = 0;
        if (error == CommandError.None)
        {
            if (opcode == Opcode.WriteSettings && _settingsWriter.TakeNext(command, _length))
            {
                return;
            }

            // The phone repeats a command whose answer was lost. Only these two would act twice.
            int identity = (command[Command.TokenAt] << 8) | (int)opcode;
            bool isRepeat = identity == _lastDone && opcode is Opcode.MarkSymptom or Opcode.Erase;
            error = isRepeat ? CommandError.None : Dispatch(opcode);
            _lastDone = error == CommandError.None ? identity : _lastDone;
        }

        FrameWriter frames = _frames;
        int at = frames.BodyAt;
        frames.Queue[at] = _length > Command.TokenAt ? command[Command.TokenAt] : (byte)0;
        frames.Queue[at + Command.ErrorAt] = (byte)error;
        frames.Commit(RecordType.Answer, Command.ResultAt + _resultBytes);
        HasCommand = false;
    }
}
