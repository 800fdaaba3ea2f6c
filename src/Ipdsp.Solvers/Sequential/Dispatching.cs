namespace Ipdsp.Solvers.Sequential;

/// <summary>
/// Schedules the lines as a plant would that knows no trips. A free line takes a waiting order by a rule; and where an order
/// would then be late, it and those before it are made sooner.
/// </summary>
internal static class Dispatching
{
    /// <returns>By its id, the line and the start of each order that takes time to make. Lines count from 1.</returns>
    public static Dictionary<string, (int Line, double Start)> Of(Roads roads, DispatchRule rule) => roads.AllOrders
        .Select(node => new ProductionJob(roads, node)).Where(job => job.Length > 0).GroupBy(job => roads.HomePlant(job.Node))
        .SelectMany(jobs => AtPlant(roads, rule, jobs.Key, [.. jobs])).ToDictionary();

    // At a plant without lines, they never start.
    private static IEnumerable<(string, (int, double))> AtPlant(
        Roads roads, DispatchRule rule, int plant, List<ProductionJob> jobs)
    {
        var own =
            roads.Instance.Production.Lines.Index().Where(line => roads.Instance.PlaceOfPlant(line.Item.Plant) == plant).ToList();
        if (own.Count == 0)
        {
            return jobs.Select(job => (job.Id, (1, double.PositiveInfinity)));
        }

        var ranked = rule switch
        {
            DispatchRule.Due => jobs.OrderBy(job => job.Due).ThenByDescending(job => job.LeadTime),
            DispatchRule.Nearest => Walk(roads, plant, jobs),
            _ => jobs,
        };
        TimeWindow[] shifts = [.. own.Select(line => line.Item.Shift ?? new(0))];
        var lines = Dispatch(ranked, shifts);
        foreach (var (line, shift) in lines.Zip(shifts))
        {
            BringForward(line, shift);
        }

        return lines.SelectMany((line, index) => line.Select(made => (made.Job.Id, (own[index].Index + 1, made.Start))));
    }

    private static IEnumerable<ProductionJob> Walk(Roads roads, int at, List<ProductionJob> open)
    {
        for (; open.MinBy(job => roads.Driving(at, job.Node)) is { } next; at = next.Node)
        {
            open.Remove(next);
            yield return next;
        }
    }

    private static List<(ProductionJob Job, double Start)>[] Dispatch(IEnumerable<ProductionJob> ranked, TimeWindow[] shifts)
    {
        var held = new Queue<(int Index, ProductionJob Item)>(ranked.Index().OrderBy(job => job.Item.WaitsFrom));
        var (waiting, free, now) = (new PriorityQueue<ProductionJob, int>(), Array.ConvertAll(shifts, shift => shift.From), 0.0);
        var lines = Array.ConvertAll(free, _ => new List<(ProductionJob, double)>());
        while (held.Count + waiting.Count > 0)
        {
            now = Math.Max(Math.Max(now, free.Min()), waiting.Count == 0 ? held.Peek().Item.WaitsFrom : 0);
            while (held.TryPeek(out var next) && next.Item.WaitsFrom <= now)
            {
                waiting.Enqueue(held.Dequeue().Item, next.Index);
            }

            var job = waiting.Dequeue();
            var line = Enumerable.Range(0, free.Length)
                .MinBy(each => (Math.Max(0, Math.Max(now, free[each]) + job.Length - shifts[each].Until), free[each]));
            lines[line].Add((job, Math.Max(now, free[line])));
            free[line] = Math.Max(now, free[line]) + job.Length;
        }

        return lines;
    }

    private static void BringForward(List<(ProductionJob Job, double Start)> line, TimeWindow shift)
    {
        var needed = shift.Until;
        for (var turn = line.Count - 1; turn >= 0; turn--)
        {
            var (job, start) = line[turn];
            line[turn] = (job, needed = Math.Min(start, Math.Min(needed, job.Due) - job.Length));
        }

        var free = shift.From;
        for (var turn = 0; turn < line.Count; turn++)
        {
            var (job, start) = line[turn];
            line[turn] = (job, Math.Max(start, Math.Max(free, job.SoonestStart)));
            free = line[turn].Start + job.Length;
        }
    }
}
