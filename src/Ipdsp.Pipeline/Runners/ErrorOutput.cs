namespace Ipdsp.Pipeline.Runners;

/// <summary>What a runner has printed to its error stream, as the account of a crash.</summary>
internal static class ErrorOutput
{
    private const int KeptAtEachEnd = 500;

    /// <returns>
    /// Once the stream has closed, the start and the end of what the last run printed. The runtime names a cause before its stack
    /// trace, and a native solver after its log.
    /// </returns>
    public static async Task<string> OfLastRunAsync(StreamReader reader)
    {
        var (kept, isCut) = (new StringBuilder(), false);
        var buffer = new char[4096];
        for (int count; (count = await reader.ReadAsync(buffer)) > 0;)
        {
            var start = buffer.AsSpan(0, count).LastIndexOf(RunReport.EndOfErrorOutput) + 1;
            if (start > 0)
            {
                (kept.Length, isCut) = (0, false);
            }

            kept.Append(buffer, start, count - start);
            if (kept.Length - (2 * KeptAtEachEnd) is > 0 and var excess)
            {
                kept.Remove(KeptAtEachEnd, excess);
                isCut = true;
            }
        }

        return (isCut ? kept.Insert(KeptAtEachEnd, " ... ") : kept).ToString();
    }
}
