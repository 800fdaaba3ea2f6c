using Azure;

namespace Ipdsp.Pipeline.Storage;

public static class Outage
{
    /// <summary>
    /// Whether an error comes from storage or from a host that is stopping, so that trying again later may help.
    /// </summary>
    public static bool Explains(Exception error) => error switch
    {
        AggregateException all => all.InnerExceptions.All(Explains),
        RequestFailedException or OperationCanceledException or HttpRequestException or IOException => true,
        _ => error.InnerException is { } cause && Explains(cause),
    };

    /// <summary>For work that the caller can do without while storage is away, or once it has been cancelled.</summary>
    internal static async Task IgnoreAsync(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception error) when (Explains(error))
        {
            // Each caller says why this does no harm.
        }
    }

    /// <summary>The first line of an error, which storage follows with the whole of its response.</summary>
    public static string Cause(Exception error) => error.Message.Split('\n')[0].Trim();
}
