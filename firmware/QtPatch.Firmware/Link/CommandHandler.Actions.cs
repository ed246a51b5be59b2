using System;
using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

// What each command does. It checks all of its arguments before it changes anything.
internal sealed partial class CommandHandler
{
    private CommandError Dispatch(Opcode opcode) => opcode switch
    {
        Opcode.SetTime => SetTime(_clock.NowMs),
        Opcode.Resume or Opcode.Acknowledge => TakePosition(opcode),
        Opcode.ReadSettings => ReadSettings(),
        Opcode.WriteSettings => _settings.Write(_command, _length),
        Opcode.SetBaseline => SetBaseline(Bytes.Get16(_command, Arguments)),
        Opcode.MarkSymptom => MarkSymptom(_command[Arguments]),
        Opcode.SetWaveform => SetWaveform(_command[Arguments]),
        Opcode.ReadBeat or Opcode.ReadBeatSamples => ReadBeat(),
        Opcode.ReadTrend => ReadTrend(Bytes.Get32(_command, Arguments)),
        Opcode.Erase => Erase(),

        // The passkey is the weaker secret, and a phone that has just proven the key cannot shut itself out.
        Opcode.ReplaceKey or Opcode.SetPasskeyLink when _gate.Visitor != Visitor.Keyed => CommandError.NeedsKey,
        Opcode.ReplaceKey => ReplaceKey(),
        Opcode.SetPasskeyLink => SetPasskeyLink(_command[Arguments]),
        Opcode.ReadPasskeyLink => ReadPasskeyLink(),
        Opcode.SendEcg => SendEcg(),
        Opcode.ReleaseEcg => ReleaseEcg(Bytes.Get16(_command, Arguments + 4)),
        Opcode.Quiet => Quiet(),
        Opcode.ForgetPhones => ForgetPhones(),
        _ => CommandError.UnknownCommand,
    };

    private bool NamesThisRecording() => Bytes.Get32(_command, Arguments) == _status.RecordingId;

    private CommandError SetTime(long nowMs)
    {
        byte[] result = _frames.Queue;
        int at = ResultAt;
        _clock.SetUtc(nowMs, Bytes.Get48(_command, Arguments));
        Bytes.Put32(result, at, _status.RecordingId);
        for (int series = 0; series < EntryRun.SeriesCount; series++)
        {
            Bytes.Put32(result, at + Command.SequenceAt(series), _backlog.Queues[series].Acknowledged);
        }

        Bytes.Put48(result, at + Command.PositionBytes, nowMs);
        _resultBytes = Command.TimeResultBytes;
        _records.Greet();
        return CommandError.None;
    }

    private CommandError TakePosition(Opcode opcode)
    {
        if (!NamesThisRecording())
        {
            return CommandError.WrongRecording;
        }

        BacklogQueue[] queues = _backlog.Queues;
        for (int series = 0; series < queues.Length; series++)
        {
            if (queues[series].Next - SequenceOf(series) < 0)
            {
                return CommandError.InvalidValue;
            }
        }

        _pacer.Pace();
        for (int series = 0; series < queues.Length; series++)
        {
            if (opcode == Opcode.Resume)
            {
                _records.Resume(series, SequenceOf(series));
            }
            else
            {
                queues[series].Acknowledge(SequenceOf(series));
            }
        }

        return CommandError.None;
    }

    private int SequenceOf(int series) => Bytes.Get32(_command, Arguments + Command.SequenceAt(series));

    private CommandError ReadSettings()
    {
        _resultBytes = _settings.Read(_frames.Queue, ResultAt);
        return CommandError.None;
    }

    private CommandError SetBaseline(int qtcMs)
    {
        if (qtcMs is not (Command.RelearnBaseline or (>= Command.MinBaselineQtcMs and <= Command.MaxBaselineQtcMs)))
        {
            return CommandError.InvalidValue;
        }

        if (qtcMs == Command.RelearnBaseline)
        {
            _files.Baseline.Relearn(_clock.NowMs);
        }
        else
        {
            _files.Baseline.Set(qtcMs, _clock.NowMs);
        }

        return CommandError.None;
    }

    private CommandError MarkSymptom(int symptom)
    {
        if (symptom > (int)Symptom.ShortOfBreath)
        {
            return CommandError.InvalidValue;
        }

        _wearer.MarkSymptom((Symptom)symptom, _clock.NowMs, isByButton: false);
        return CommandError.None;
    }

    private CommandError SetWaveform(int lead)
    {
        if (lead == Command.WaveformOff)
        {
            _outbox.Waveform.Stop();
        }
        else if (lead < _sampler.LeadCount)
        {
            _outbox.Waveform.Start(_sampler.Chain, lead);
        }
        else
        {
            return CommandError.InvalidValue;
        }

        return CommandError.None;
    }

    private CommandError ReadBeat() =>
        _outbox.Averages.Answer(_command, _files.Baseline.Beat, _frames.Queue, ResultAt, out _resultBytes);

    private CommandError ReadTrend(int fromSerial)
    {
        _resultBytes = _files.Trend.Read(fromSerial, _frames.Queue, ResultAt);
        return _resultBytes > 0 ? CommandError.None : CommandError.NotAvailable;
    }

    private CommandError Erase()
    {
        if (!NamesThisRecording())
        {
            return CommandError.WrongRecording;
        }

        if (!_files.BeginErase())
        {
            return CommandError.StorageFailed;
        }

        _sampler.Stop();
        bool isErased = _files.FinishErase();
        _beginRecording();
        _sampler.ReplaceChain();
        _outbox.Beat.Withdraw();
        _outbox.Window.Withdraw();
        _records.Reset();
        _records.Greet();
        _sampler.Start();
        return isErased ? CommandError.None : CommandError.StorageFailed;
    }

    private CommandError ReplaceKey()
    {
        byte[] key = new byte[Packet.KeyBytes];
        Array.Copy(_command, Arguments, key, 0, key.Length);
        return _gate.ReplaceKey(key) ? CommandError.None : CommandError.StorageFailed;
    }

    private CommandError SetPasskeyLink(int value)
    {
        if (value > 1)
        {
            return CommandError.InvalidValue;
        }

        return _gate.SetPasskeyLink(isOn: value == 1) ? CommandError.None : CommandError.StorageFailed;
    }

    private CommandError ReadPasskeyLink()
    {
        _frames.Queue[ResultAt] = (byte)(_gate.IsPasskeyLinkOn ? 1 : 0);
        _resultBytes = 1;
        return CommandError.None;
    }

    private CommandError ForgetPhones()
    {
        _gate.ForgetPhones();
        return CommandError.None;
    }

    private CommandError SendEcg()
    {
        CommandError error = _records.Ecg.Start(_command, _frames.Queue, ResultAt);
        _resultBytes = error == CommandError.None ? EcgPart.BytesAt : 0;
        return error;
    }

    private CommandError ReleaseEcg(int number)
    {
        if (!NamesThisRecording())
        {
            return CommandError.WrongRecording;
        }

        _records.Ecg.Release(number);
        _records.IsStatusDue = true;
        return CommandError.None;
    }

    private CommandError Quiet()
    {
        _wearer.Quiet(~Alerts.None, _clock.NowMs);
        return CommandError.None;
    }
}
