using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>The lines between a table's rows that hold no sample. It tells which of them stand for lost ones.</summary>
internal sealed class PassedOver
{
    // One or two blank lines are spacing, and a message may come twice. More take the place of samples.
    private const int LongestHarmlessRun = 2;

    private (Line First, long Count) _messageRun;
    private long _lost;
    private Line _firstMessage;
    private long _messages;
    private long _blankRun;
    private long _blankLines;

    public void AddBlankLine() => _blankRun++;

    public void AddMessage(Line line)
    {
        // A message may carry a time or a count of its own.
        if (_messageRun.Count == 0 || !WithoutDigits(line).SequenceEqual(WithoutDigits(_messageRun.First)))
        {
            EndMessageRun();
            _messageRun.First = line;
        }

        _messageRun.Count++;
    }

    /// <summary>Call it at each row.</summary>
    /// <param name="mayBeEmptyCells">In a table of one column, an empty cell is a blank line.</param>
    /// <returns>The samples that were lost since the row before.</returns>
    public long TakeLost(bool mayBeEmptyCells)
    {
        EndMessageRun();
        if (mayBeEmptyCells && _blankRun > LongestHarmlessRun)
        {
            _lost += _blankRun;
        }
        else if (mayBeEmptyCells)
        {
            _blankLines += _blankRun;
        }

        long lost = _lost;
        (_lost, _blankRun) = (0, 0);
        return lost;
    }

    public void Tell(long rows, Action<string> note)
    {
        EndMessageRun();

        // If every row has a blank line after it, the file is only spaced out.
        if (_blankLines > 0 && _blankLines < rows - 1)
        {
            note($"passed over {Plural.Of(_blankLines, "blank line")} between samples; write NaN for a lost one");
        }

        if (_messages > 0)
        {
            note($"passed over {Plural.Of(_messages, "message")} between samples; "
                + $"line {_firstMessage.Number} is {Excerpt.Of(_firstMessage.Text)}");
        }
    }

    private static IEnumerable<char> WithoutDigits(Line line) => line.Text.Where(c => !char.IsDigit(c));

    private void EndMessageRun()
    {
        if (_messageRun.Count > LongestHarmlessRun)
        {
            _lost += _messageRun.Count;
        }
        else if (_messageRun.Count > 0 && !_messageRun.First.IsComment)
        {
            _firstMessage = _messages == 0 ? _messageRun.First : _firstMessage;
            _messages += _messageRun.Count;
        }

        _messageRun = default;
    }
}
