using System;
using QtPatch.Ecg;
using QtPatch.Protocol;

namespace QtPatch.Firmware;

/// <summary>
/// The baseline and its averaged beat, since learning it again after a dose would hide the rise. A file
/// holds the samples in several blocks. The block with the numbers comes last, and makes the file count.
/// </summary>
internal sealed class BaselineFile
{
    // Fixed by the format. A lead's blocks must hold AveragedBeat.Capacity samples.
    private const int SamplesPerBlock = 128;
    private const int BlocksPerLead = 2;
    private const int SampleBlocks = EcgSettings.MaxLeadCount * BlocksPerLead;
    private const int BlocksPerFile = SampleBlocks + 1;

    private const int QtAt = Flash.PayloadAt;
    private const int RrAt = QtAt + 2;
    private const int BeatAt = RrAt + 2;

    private readonly byte[] _block;
    private readonly QtcMonitor _monitor;
    private readonly BlockLog _log;
    private readonly IPacer _pacer;
    private int _savedQtMs = Measure.Absent;
    private int _savedRrMs = Measure.Absent;
    private bool _hasFailed;

    public BaselineFile(Flash flash, QtcMonitor monitor)
    {
        _monitor = monitor;
        _pacer = flash.Pacer;
        _log = new BlockLog(flash, "baseline", 2 * SamplesPerBlock, BlocksPerFile);
        _block = _log.Block;
    }

    public void Restore()
    {
        _log.DropUnfinishedFile();
        int first = _log.Next - BlocksPerFile;
        while (first >= _log.First && !_log.Read(first + SampleBlocks))
        {
            first -= BlocksPerFile;
        }

        if (first < _log.First)
        {
            return;
        }

        AveragedBeat beat = _monitor.BaselineBeat;
        _savedQtMs = Bytes.GetMeasure(_block, QtAt);
        _savedRrMs = Bytes.GetMeasure(_block, RrAt);
        _monitor.SetBaseline(_savedQtMs, _savedRrMs);
        AveragedBeatCodec.ReadHeader(_block, BeatAt, beat);
        for (int block = 0; block < SampleBlocks; block++)
        {
            // A damaged block costs the beat, but not the baseline.
            beat.Length = _log.Read(first + block) ? beat.Length : 0;
            if (SamplesIn(block) is > 0 and int count)
            {
                AveragedBeatCodec.ReadSamples(_block, Flash.PayloadAt, LeadOf(block), FirstSampleOf(block), count);
            }
        }
    }

    /// <summary>A write that fails is not repeated at once, since each attempt costs samples.</summary>
    public void SaveIfChanged()
    {
        if (_monitor.BaselineQtMs != _savedQtMs || _monitor.BaselineRrMs != _savedRrMs)
        {
            Save();
        }
    }

    public void SaveAgainIfFailed()
    {
        if (_hasFailed)
        {
            Save();
        }
    }

    public bool Erase()
    {
        _savedQtMs = _savedRrMs = Measure.Absent;
        _hasFailed = false;
        return _log.Erase();
    }

    private static int FirstSampleOf(int block) => block % BlocksPerLead * SamplesPerBlock;

    private short[] LeadOf(int block) => _monitor.BaselineBeat.Microvolts[block / BlocksPerLead];

    private int SamplesIn(int block)
    {
        AveragedBeat beat = _monitor.BaselineBeat;
        int left = block / BlocksPerLead < beat.Microvolts.Length ? beat.Length - FirstSampleOf(block) : 0;
        return left < SamplesPerBlock ? left : SamplesPerBlock;
    }

    private void Save()
    {
        _savedQtMs = _monitor.BaselineQtMs;
        _savedRrMs = _monitor.BaselineRrMs;
        _log.DropUnfinishedFile();
        _hasFailed = false;
        for (int block = 0; block < BlocksPerFile && !_hasFailed; block++)
        {
            _hasFailed = !SaveBlock(block);
        }
    }

    private bool SaveBlock(int block)
    {
        Array.Clear(_block, 0, _block.Length);
        if (block == SampleBlocks)
        {
            Bytes.PutMeasure(_block, QtAt, _savedQtMs);
            Bytes.PutMeasure(_block, RrAt, _savedRrMs);
            AveragedBeatCodec.WriteHeader(_block, BeatAt, _monitor.BaselineBeat);
        }
        else if (SamplesIn(block) is > 0 and int count)
        {
            int first = FirstSampleOf(block);
            AveragedBeatCodec.WriteSamples(_block, Flash.PayloadAt, LeadOf(block), first, count, _pacer);
        }

        return _log.Append();
    }
}
