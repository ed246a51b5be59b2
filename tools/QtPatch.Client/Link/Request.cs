using QtPatch.Protocol;

namespace QtPatch.Client;

/// <summary>A command and what to do with its outcome. Exactly one of the two callbacks is called.</summary>
/// <param name="Arguments">Asked again for each attempt, so that a time or a position is never old.</param>
/// <param name="ResultBytes">The least that a well-formed result holds.</param>
/// <param name="Succeeded">Gets the result, and the time since the first attempt.</param>
internal sealed record Request(
    Opcode Opcode,
    Func<byte[]> Arguments,
    int ResultBytes,
    Action<byte[], TimeSpan> Succeeded,
    Action<Exception> Failed);
