using System.ComponentModel;

namespace Ipdsp.Runner.Processes;

/// <summary>Work on files and processes that are not ours alone, and so may be gone or closed to us at any moment.</summary>
public static class Fallible
{
    /// <summary>For work that the caller can do without.</summary>
    public static void Try(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is Win32Exception or InvalidOperationException || IsOfFile(error))
        {
            // Each caller says why this does no harm.
        }
    }

    /// <inheritdoc cref="Try"/>
    public static T? OrDefault<T>(Func<T> work)
    {
        T? answer = default;
        Try(() => answer = work());
        return answer;
    }

    /// <exception cref="InputException">It failed. The message is the refusal, followed by the system's cause.</exception>
    public static T OrRefuse<T>(string refusal, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (IsOfFile(error))
        {
            throw new InputException($"{refusal} {error.Message}", error);
        }
    }

    public static bool IsOfFile(Exception error) => error is IOException or UnauthorizedAccessException or ArgumentException;
}
