namespace Ipdsp.Solvers;

/// <summary>
/// Makes a brief check every few milliseconds until it is disposed, and none after that. One thread serves all watches: a proof
/// may make thousands of searches that are quicker than starting a thread, and the pool's threads may all be busy.
/// </summary>
internal sealed class Watch : IDisposable
{
    private const int MostIdleRounds = 100;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(10);
    private static readonly Lock Gate = new();
    private static readonly List<Watch> Running = [];
    private static int idleRoundsLeft;

    private readonly Action check;

    public Watch(Action check)
    {
        this.check = check;
        lock (Gate)
        {
            if (idleRoundsLeft == 0)
            {
                new Thread(Serve) { IsBackground = true }.UnsafeStart();
            }

            Running.Add(this);
            idleRoundsLeft = MostIdleRounds;
        }
    }

    public void Dispose()
    {
        lock (Gate)
        {
            Running.Remove(this);
        }
    }

    private static void Serve()
    {
        for (var isNeeded = true; isNeeded;)
        {
            Thread.Sleep(Interval);
            lock (Gate)
            {
                Running.ForEach(watch => watch.check());
                isNeeded = Running.Count > 0 || --idleRoundsLeft > 0;
            }
        }
    }
}
