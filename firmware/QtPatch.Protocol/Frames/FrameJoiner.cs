using System;

namespace QtPatch.Protocol;

/// <summary>Joins the frames of one connection into records. A record that lost any of its bytes is left out.</summary>
internal sealed class FrameJoiner
{
    private const int MaxRecordBytes = Frame.RecordHeaderBytes + byte.MaxValue;

    private readonly byte[] _bytes = new byte[MaxRecordBytes + Frame.MaxBytes];
    private int _start;
    private int _end;
    private int _expectedCounter;

    /// <summary>The last frame held nothing but the rest of a damaged record, which may go on.</summary>
    private bool _isSkipping;

    /// <summary>Take its records with <see cref="Next"/> before the next frame. False if something was lost.</summary>
    public bool Accept(byte[] frame)
    {
        int count = frame.Length - Frame.HeaderBytes;
        if (count <= 0 || frame.Length > Frame.MaxBytes || frame[0] != PatchService.Version
            || frame[Frame.CarryAt] > count)
        {
            return false;
        }

        int carry = frame[Frame.CarryAt];
        bool continues = frame[Frame.CounterAt] == _expectedCounter && (_isSkipping || carry == ExpectedCarry(frame));
        int kept = continues ? _end - _start : 0;
        int skipped = continues && !_isSkipping ? 0 : carry;
        _expectedCounter = (frame[Frame.CounterAt] + 1) & 0xFF;
        _isSkipping = skipped == count;
        Array.Copy(_bytes, _start, _bytes, 0, kept);
        Array.Copy(frame, Frame.HeaderBytes + skipped, _bytes, kept, count - skipped);
        _start = 0;
        _end = kept + count - skipped;
        return continues;
    }

    /// <summary>The body of the next whole record, or null.</summary>
    public byte[]? Next(out RecordType type)
    {
        type = 0;
        int bodyAt = _start + Frame.RecordHeaderBytes;
        if (bodyAt > _end || bodyAt + _bytes[_start + 1] > _end)
        {
            return null;
        }

        type = (RecordType)_bytes[_start];
        byte[] body = new byte[_bytes[_start + 1]];
        Array.Copy(_bytes, bodyAt, body, 0, body.Length);
        _start = bodyAt + body.Length;
        return body;
    }

    private int ExpectedCarry(byte[] frame)
    {
        int held = _end - _start;
        if (held == 0)
        {
            return 0;
        }

        int bodyBytes = held == 1 ? frame[Frame.HeaderBytes] : _bytes[_start + 1];
        int missing = Frame.RecordHeaderBytes + bodyBytes - held;
        int count = frame.Length - Frame.HeaderBytes;
        return missing < count ? missing : count;
    }
}
