namespace Ipdsp.Core.Scheduling;

/// <summary>
/// Sequences jobs on lines that have shifts, and so are not all alike. It tries each job, the most urgent first, in every place
/// of every line, the last place first. If it gets to the end, there is no way.
/// </summary>
internal sealed class ShiftSequencer(DayNetwork day)
{
    private readonly List<JobEvent>[] lines = [.. day.Instance.Production.Lines.Select(_ => new List<JobEvent>())];
    private long stepsLeft;

    /// <param name="effort">The most times that it goes back on a choice.</param>
    public Sequencing Find(long effort)
    {
        var latest = day.Times.Latest(_ => double.PositiveInfinity);
        JobEvent[] jobs = [.. day.Jobs.OrderBy(job => (latest[job.Start] + job.Length, day.Times.Earliest[job.Start]))];
        var tries = new Stack<IEnumerator<bool>>();
        stepsLeft = effort;
        while (tries.Count < jobs.Length)
        {
            tries.Push(Place(jobs[tries.Count]).GetEnumerator());
            while (!tries.Peek().MoveNext())
            {
                tries.Pop();
                if (tries.Count == 0 || --stepsLeft < 0)
                {
                    return new(null, double.PositiveInfinity, IsRefuted: tries.Count == 0);
                }
            }
        }

        return new(Array.ConvertAll(lines, line => line.SelectMany(job => job.Orders).ToArray()), day.Makespan, IsRefuted: false);
    }

    // Yields with the job in each place that leaves a schedule. Of empty lines of one kind, one will do.
    private IEnumerable<bool> Place(JobEvent job)
    {
        var kinds = day.Instance.Production.Lines;
        List<int> byFreedom =
        [
            .. Enumerable.Range(0, lines.Length).DistinctBy(line => (kinds[line], lines[line].Count == 0 ? -1 : line))
                .OrderBy(line =>
                    lines[line] is [.., var last] ? day.Times.Earliest[last.Start] + last.Length : kinds[line].Shift?.From),
        ];
        for (var later = 0; lines.Any(line => later <= line.Count); later++)
        {
            foreach (var index in byFreedom.Where(line => later <= lines[line].Count))
            {
                var (line, at, mark) = (lines[index], lines[index].Count - later, day.Times.Save());
                if (day.KeepToShift(job, index) && (at == 0 || day.Precede(line[at - 1], job))
                    && (later == 0 || day.Precede(job, line[at])))
                {
                    line.Insert(at, job);
                    yield return true;
                    line.RemoveAt(at);
                }

                day.Times.Restore(mark);
            }
        }
    }
}
