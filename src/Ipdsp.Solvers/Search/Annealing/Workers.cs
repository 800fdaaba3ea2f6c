namespace Ipdsp.Solvers.Search;

internal static class Workers
{
    /// <summary>
    /// Does some jobs on up to so many threads, this one among them. The others are not the pool's, which starts new ones slowly.
    /// </summary>
    public static void Run(int threads, int jobs, Action<int> work)
    {
        var taken = -1;
        void Work()
        {
            for (var job = Interlocked.Increment(ref taken); job < jobs; job = Interlocked.Increment(ref taken))
            {
                work(job);
            }
        }

        var others = new Task[Math.Min(threads, jobs) - 1];
        for (var index = 0; index < others.Length; index++)
        {
            others[index] = Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning);
        }

        Work();
        Array.ForEach(others, other => other.GetAwaiter().GetResult());
    }
}
