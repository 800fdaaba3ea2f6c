namespace Ipdsp.Functions;

/// <summary>The Functions host logs whatever a function throws as an error, even when the host is stopping.</summary>
internal static class Shutdown
{
    /// <summary>For work that a later poll takes up again.</summary>
    public static async Task MayInterruptAsync(Task work, CancellationToken stopping)
    {
        try
        {
            await work;
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // Nothing has gone wrong.
        }
    }

    /// <summary>For an activity. Its orchestrator takes null for no answer, and calls it again.</summary>
    public static async Task<object?> AnswerOrNullAsync<T>(Task<T> activity, CancellationToken stopping)
    {
        await MayInterruptAsync(activity, stopping);
        return activity.IsCompletedSuccessfully ? await activity : null;
    }
}
