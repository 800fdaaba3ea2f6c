using System.Runtime.ExceptionServices;

namespace Ipdsp.Solvers;

/// <summary>Runs a search of OR-Tools so that it stops when the solve must, and so that its callbacks may throw.</summary>
internal sealed class NativeSearch(MethodContext context)
{
    private volatile ExceptionDispatchInfo? failure;
    private double deadline = double.PositiveInfinity;

    /// <summary>A time on the context's clock at which to stop early. It may be moved while the search runs.</summary>
    public double Deadline
    {
        get => Volatile.Read(ref deadline);
        set => Volatile.Write(ref deadline, value);
    }

    public bool WasInterrupted { get; private set; }

    public T Run<T>(Func<T> search, Action interrupt)
    {
        using var watch = new Watch(() => InterruptIfDue(interrupt));
        var result = search();
        failure?.Throw();
        return result;
    }

    /// <summary>Runs a callback. Its exception is thrown later, since crossing native code would end the process.</summary>
    public void Guard(Action callback)
    {
        try
        {
            callback();
        }
        catch (Exception exception)
        {
            failure ??= ExceptionDispatchInfo.Capture(exception);
        }
    }

    // A request to stop is lost if the search has not begun, so it is repeated.
    private void InterruptIfDue(Action interrupt)
    {
        if (failure is not null || context.ShouldStop || context.Seconds >= Deadline)
        {
            WasInterrupted = true;
            interrupt();
        }
    }
}
