namespace Ipdsp.Core.Scheduling;

/// <summary>Work that must all be done within a stretch of time, and is more than the lines can do in it.</summary>
/// <param name="Jobs">As indices into those that were given.</param>
/// <param name="Work">How long they take in all.</param>
/// <param name="From">None can start sooner.</param>
/// <param name="By">All must be finished by then.</param>
[Experimental(Unstable.Id)]
public sealed record LineOverload(IReadOnlyList<int> Jobs, double Work, double From, double By)
{
    // Each start that is tried takes a pass over all jobs.
    private const int MostStarts = 100;

    /// <summary>The first such stretch; null if none is found.</summary>
    /// <param name="jobs">Each takes some time between two moments.</param>
    /// <param name="lines">How many can be made at once.</param>
    /// <param name="rounding">By how much a stretch may be too short and still count as enough.</param>
    public static LineOverload? Find(IEnumerable<(double From, double Length, double By)> jobs, int lines, double rounding)
    {
        var due = jobs.Index().Where(job => double.IsFinite(job.Item.By - job.Item.From)).OrderBy(job => job.Item.By).ToList();
        var starts = due.Select(job => job.Item.From).Distinct().Order().ToList();
        foreach (var from in starts.Where((_, index) => index % (1 + (starts.Count / MostStarts)) == 0))
        {
            var (within, work) = (due.FindAll(job => job.Item.From >= from), 0.0);
            foreach (var (count, (_, job)) in within.Index())
            {
                work += job.Length;
                if (from + (work / lines) > job.By + rounding + (1e-12 * Math.Abs(job.By)))
                {
                    return new([.. within.Take(count + 1).Select(each => each.Index)], work, from, job.By);
                }
            }
        }

        return null;
    }

    /// <summary>"take 40 min, and must all be made between 05:25 and 05:52, leaving 27 min".</summary>
    public string Describe(Notation notation, int lines)
    {
        var ((from, by), (work, room)) = (notation.Moments(From, By), notation.Durations(Work, lines * (By - From)));
        return $"take {work}, and must all be made between {from} and {by}, leaving {room}{(lines > 1 ? " in all" : "")}";
    }
}
