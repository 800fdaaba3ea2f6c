namespace Ipdsp.Reports;

/// <summary>A batch of a plan, with what a baker asks about.</summary>
/// <param name="Changeover">That which comes straight before it; null if there is none.</param>
/// <param name="Feeds">The trips that it is for, in the order of their leaving, each with its units.</param>
public sealed record DispatchBatch(Job Job, Changeover? Changeover, IReadOnlyList<(DispatchTrip Trip, int Quantity)> Feeds)
{
    public Batch Batch => Job.Batch!;

    /// <summary>How many it fills, the last perhaps in part.</summary>
    public int Slots => 1 + ((Batch.Quantity - 1) / Job.Product!.PerSlot);

    /// <summary>The changeover can start no later.</summary>
    public double ChangeoverStart => Job.Start - (Changeover?.Time ?? 0);

    /// <summary>Such as "Van 1, trip 2: 24".</summary>
    public IEnumerable<string> Shares => Feeds.Select(feed => $"{feed.Trip.Name}: {Print.Number(feed.Quantity)}")
        .Concat(Batch.Quantity - Batch.Wasted - Feeds.Sum(feed => feed.Quantity) is > 0 and var spare
            ? [$"Spare: {Print.Number(spare)}"] : []);

    /// <summary>All that some batches make of each product.</summary>
    internal static IEnumerable<Item> Totals(IEnumerable<DispatchBatch> batches) =>
        Item.Totals(batches.Select(batch => new Item(batch.Batch.Product, batch.Batch.Quantity)));

    /// <summary>Line by line, in the sequence of their making.</summary>
    internal static List<DispatchBatch> All(PlanPage page, PlannedDay day)
    {
        var fed =
            page.Stops.SelectMany(stop => stop.Stop.Goods, (stop, goods) => (goods.Job?.Batch?.Id, stop.Trip, goods.Quantity))
            .ToLookup(each => each.Id);
        var jobs = day.Jobs.Where(job => job.Batch is not null).OrderBy(job => job.Line).ToList();
        return [.. jobs.Select((job, index) => new DispatchBatch(
            job,
            index > 0 && jobs[index - 1].Line == job.Line
                ? page.Instance.Production.ChangeoverBetween(jobs[index - 1].Product!, job.Product!)
                : null,
            [.. fed[job.Batch!.Id].GroupBy(each => each.Trip, (trip, all) => (trip, all.Sum(each => each.Quantity)))]))];
    }
}
