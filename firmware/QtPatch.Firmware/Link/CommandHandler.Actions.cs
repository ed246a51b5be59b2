using System;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

// What each command does. It checks all of its arguments before it changes anything.
internal sealed partial class CommandHandler
{
    private CommandError Dispatch(Opcode opcode) => opcode switch
    {
        Opcode.SetTime => SetTime(_sampler.TimeMs),
        Opcode.Resume or Opcode.Acknowledge => TakePosition(opcode),
        Opcode.ReadSettings => ReadSettings(),
        Opcode.WriteSettings => _settingsWriter.Write(_command, _length),
        Opcode.SetBaseline => SetBaseline(Bytes.Get16(_command, Arguments)),
        Opcode.MarkSymptom => MarkSymptom(_command[Arguments]),
        Opcode.SetWaveform => SetWaveform(_command[Arguments]),
        Opcode.ReadBeat or Opcode.ReadBeatSamples => ReadBeat(),
        Opcode.ReadTrend => ReadTrend(Bytes.Get32(_command, Arguments)),
        Opcode.Erase => Erase(),
        Opcode.ReplaceKey => KeyCommands.ReplaceKey(_gate),
        Opcode.SetPasskeyLink => KeyCommands.SetPasskeyLink(_gate),
        Opcode.ReadPasskeyLink => ReadPasskeyLink(),
        Opcode.SendEcg => SendEcg(),
        Opcode.ReleaseEcg => ReleaseEcg(Bytes.Get16(_command, Arguments + 4)),
        Opcode.Quiet => Quiet(),
        _ => ForgetPhones(),
    };

    private bool NamesThisRecording() => Bytes.Get32(_command, Arguments) == _recording.Status.RecordingId;

    private CommandError SetTime(long nowMs)
    {
        byte[] result = _frames.Queue;
        int at = ResultAt;
        _recording.WallClock.Set(nowMs, Bytes.Get48(_command, Arguments));
        Bytes.Put32(result, at, _recording.Status.RecordingId);
        for (int series = 0; series < EntryRun.SeriesCount; series++)
        {
            Bytes.Put32(result, at + Command.SequenceAt(series), _recording.Backlog.Queues[series].Acknowledged);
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

        BacklogQueue[] queues = _recording.Backlog.Queues;
        int beats = Bytes.Get32(_command, Arguments + 4);
        int windows = Bytes.Get32(_command, Arguments + 8);
        int events = Bytes.Get32(_command, Arguments + 12);
        if (queues[0].Next - beats < 0 || queues[1].Next - windows < 0 || queues[2].Next - events < 0)
        {
            return CommandError.InvalidValue;
        }

        if (opcode == Opcode.Resume)
        {
            _records.Resume(beats, windows, events);
        }
        else
        {
            queues[(int)Series.Beats].Acknowledge(beats);
            queues[(int)Series.Windows].Acknowledge(windows);
            queues[(int)Series.Events].Acknowledge(events);
        }

        return CommandError.None;
    }

    private CommandError ReadSettings()
    {
        _resultBytes = SettingsCodec.Size;
        Array.Copy(_recording.Settings.Values, 0, _frames.Queue, ResultAt, _resultBytes);
        return CommandError.None;
    }

    private CommandError SetBaseline(int qtcMs)
    {
        if (qtcMs is not (Command.RelearnBaseline or (>= Command.MinBaselineQtcMs and <= Command.MaxBaselineQtcMs)))
        {
            return CommandError.InvalidValue;
        }

        // Also before a given QTc, which the learnt beat would not belong to.
        _recording.Monitor.RelearnBaseline();
        if (qtcMs != Command.RelearnBaseline)
        {
            _recording.Monitor.SetBaseline(qtcMs, 1000);
        }

        bool isCleared = qtcMs == Command.RelearnBaseline;
        _recording.FollowBaseline(isCleared ? NoticeKind.BaselineCleared : NoticeKind.BaselineSet, _sampler.TimeMs);
        return CommandError.None;
    }

    private CommandError MarkSymptom(int symptom)
    {
        if (symptom > (int)Symptom.ShortOfBreath)
        {
            return CommandError.InvalidValue;
        }

        _recording.MarkSymptom((Symptom)symptom, _sampler.TimeMs, isByButton: false);
        return CommandError.None;
    }

    private CommandError SetWaveform(int lead)
    {
        if (lead == Command.WaveformOff)
        {
            _outbox.Waveform.Stop();
        }
        else if (lead < _recording.Settings.Current.Ecg.LeadCount)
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
        _outbox.Averages.Answer(_command, _recording.Monitor.BaselineBeat, _frames.Queue, ResultAt, out _resultBytes);

    private CommandError ReadTrend(int fromSerial)
    {
        if (!_recording.Trend.Read(fromSerial, _frames.Queue, ResultAt))
        {
            return CommandError.NotAvailable;
        }

        _resultBytes = 4 + TrendBlock.Size;
        return CommandError.None;
    }

    private CommandError Erase()
    {
        if (!NamesThisRecording())
        {
            return CommandError.WrongRecording;
        }

        if (!_recording.BeginErase())
        {
            return CommandError.StorageFailed;
        }

        _sampler.Stop();
        bool isErased = _recording.FinishErase();
        _recording.Ecgs.Erase(_sampler.TimeMs);
        _sampler.ReplaceChain();
        _outbox.Beat.Withdraw();
        _outbox.Window.Withdraw();
        _records.Reset();
        _records.Greet();
        _sampler.Start();
        return isErased ? CommandError.None : CommandError.StorageFailed;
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
}
