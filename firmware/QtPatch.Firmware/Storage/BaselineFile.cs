using System;
using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>The baseline and its averaged beat. Learning it again after a dose would hide the rise.</summary>
internal sealed class BaselineFile
{
    public const int PayloadBytes = SamplesAt - Flash.PayloadAt + (EcgSettings.MaxLeadCount * LeadBytes);

    private const int QtAt = Flash.PayloadAt;
    private const int RrAt = QtAt + 2;
    private const int BeatAt = RrAt + 2;
    private const int SamplesAt = BeatAt + AveragedBeatCodec.HeaderBytes;

    /// <summary>Fixed by the file's format. It must hold <see cref="AveragedBeat.Capacity"/> samples.</summary>
    private const int LeadBytes = 512;

    private readonly Flash _flash;
    private readonly QtcMonitor _monitor;
    private readonly BlockLog _log;
    private int _savedQtMs = Measure.Absent;
    private int _savedRrMs = Measure.Absent;

    public BaselineFile(Flash flash, QtcMonitor monitor)
    {
        _flash = flash;
        _monitor = monitor;
        _log = new BlockLog(flash, "baseline", PayloadBytes, 1);
    }

    public void Restore()
    {
        if (!_log.ReadLatest())
        {
            return;
        }

        byte[] block = _flash.Block;
        AveragedBeat beat = _monitor.BaselineBeat;
        _savedQtMs = Bytes.GetMeasure(block, QtAt);
        _savedRrMs = Bytes.GetMeasure(block, RrAt);
        _monitor.SetBaseline(_savedQtMs, _savedRrMs);
        AveragedBeatCodec.ReadHeader(block, BeatAt, beat);
        for (int lead = 0; lead < beat.Microvolts.Length; lead++)
        {
            AveragedBeatCodec.ReadSamples(block, SamplesAt + (lead * LeadBytes), beat.Microvolts[lead], 0, beat.Length);
        }
    }

    /// <summary>A write that fails is reported and not repeated, since each attempt costs samples.</summary>
    public void SaveIfChanged()
    {
        if (_monitor.BaselineQtMs == _savedQtMs && _monitor.BaselineRrMs == _savedRrMs)
        {
            return;
        }

        byte[] block = _flash.Block;
        AveragedBeat beat = _monitor.BaselineBeat;
        _savedQtMs = _monitor.BaselineQtMs;
        _savedRrMs = _monitor.BaselineRrMs;
        Array.Clear(block, 0, block.Length);
        Bytes.PutMeasure(block, QtAt, _savedQtMs);
        Bytes.PutMeasure(block, RrAt, _savedRrMs);
        AveragedBeatCodec.WriteHeader(block, BeatAt, beat);
        for (int lead = 0; lead < beat.Microvolts.Length; lead++)
        {
            AveragedBeatCodec.WriteSamples(block, SamplesAt + (lead * LeadBytes), beat.Microvolts[lead], 0, beat.Length);
        }

        _log.Append();
    }

    public void Erase()
    {
        _log.Erase();
        _savedQtMs = _savedRrMs = Measure.Absent;
    }
}
