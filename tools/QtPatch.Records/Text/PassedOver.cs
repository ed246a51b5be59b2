using QtPatch.Records.Reading;

namespace QtPatch.Records.Text;

/// <summary>The lines between a table's rows that were left out, but may have stood for samples.</summary>
internal sealed class PassedOver
{
    private Line _firstMessage;
    private long _messages;

    /// <summary>In a table of one column, where an empty cell looks the same.</summary>
    public long BlankLines { get; set; }

    public void AddMessage(Line line)
    {
        _firstMessage = _messages == 0 ? line : _firstMessage;
        _messages++;
    }

    public void Tell(long rows, Action<string> note)
    {
        // If every row has a blank line after it, the file is only spaced out.
        if (BlankLines > 0 && BlankLines < rows - 1)
        {
            note($"passed over {Plural.Of(BlankLines, "blank line")} between samples; write NaN for a lost one");
        }

        if (_messages > 0)
        {
            note($"passed over {Plural.Of(_messages, "message")} between samples; "
                + $"line {_firstMessage.Number} is {Excerpt.Of(_firstMessage.Text)}");
        }
    }
}
