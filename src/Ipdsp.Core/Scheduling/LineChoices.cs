namespace Ipdsp.Core.Scheduling;

/// <summary>
/// Decides where each job stands on lines that need not be alike. It tries each job, the most urgent first, in every place of
/// every line of its plant, the last place first.
/// </summary>
internal sealed class LineChoices(DayNetwork day)
{
    private readonly List<JobEvent>[] lines = [.. day.Instance.Production.Lines.Select(_ => new List<JobEvent>())];

    /// <summary>For each line its orders, as they stand in the network.</summary>
    public int[][] Made => Array.ConvertAll(lines, line => line.SelectMany(job => job.Orders).ToArray());

    public IEnumerable<Decision> Decisions()
    {
        var latest = day.Times.Latest(_ => double.PositiveInfinity);
        return day.Jobs.OrderBy(job => (latest[job.Start] + job.Length, day.Times.Earliest[job.Start]))
            .Select(job => new Decision(() => Place(job)));
    }

    // Yields with the job in each place that leaves a schedule. Of empty lines of one kind, one will do.
    private IEnumerable<bool> Place(JobEvent job)
    {
        var kinds = day.Instance.Production.Lines;
        List<int> byFreedom =
        [
            .. Enumerable.Range(0, lines.Length).Where(line => day.IsAtPlant(job, line))
                .DistinctBy(line => (kinds[line], lines[line].Count == 0 ? -1 : line))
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
