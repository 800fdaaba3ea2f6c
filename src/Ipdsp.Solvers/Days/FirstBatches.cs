using Ipdsp.Core.Scheduling;

namespace Ipdsp.Solvers.Days;

/// <summary>Full batches by due time, as a plant would plan them that knows no trips.</summary>
internal sealed class FirstBatches
{
    // The share of its window by which an order is due after the opening, and the share of its longest ride that it is to have
    // left then, so that batches are less full. Each pair takes a pass over all items.
    private static readonly double[] Delays = [0, 0.2, 0.4, 0.6, 0.8];
    private static readonly double[] Reserves = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6];

    private readonly DayProblem problem;

    private FirstBatches(DayProblem problem, double delay, double reserve)
    {
        (this.problem, Batches) = (problem, BatchFilling.Of(problem.Instance, Needs(problem, delay, reserve)));
        Ready = Array.ConvertAll(problem.Orders, order => order.Release);
        Stale = Array.ConvertAll(problem.Orders, order => order.Closes);
        foreach (var batch in Batches)
        {
            var product = problem.Batches.Products[batch.Product];
            var end = batch.Start + product.Duration(batch.Quantity);
            var isInShift = Tolerance.Fits(end, problem.Batches.Lines[batch.Line].Shift?.Until ?? end);
            foreach (var (order, _) in batch.Feeds)
            {
                var life = Array.Find(problem.Batches.OfOrder[order], item => item.Product == batch.Product).ShelfLife;
                Ready[order] = Math.Max(Ready[order], isInShift ? end + product.Cooling : double.PositiveInfinity);
                Stale[order] = Math.Min(Stale[order], (problem.Batches.AgesFromStart ? batch.Start : end) + life);
            }
        }

        foreach (var order in problem.FirstOrder > 1 ? problem.AllOrders : [])
        {
            Ready[order] += problem.Instance.CannotMake(problem.HomePlant(order), problem.Instance.OrderAt(order)) is null
                ? 0
                : double.PositiveInfinity;
        }

        Missed = [.. problem.AllOrders.Where(order => !problem.Orders[order].IsOptional && Misses(order))];
    }

    public List<DraftBatch> Batches { get; }

    /// <summary>By order: when all its batches have cooled. Infinite if one misses its shift.</summary>
    public double[] Ready { get; }

    /// <summary>By order: when the first of its batches is stale, or its window closes.</summary>
    public double[] Stale { get; }

    /// <summary>The orders that must be served, and that it <see cref="Misses"/>.</summary>
    public int[] Missed { get; }

    /// <summary>Where they miss an order, a plant would bake for later in the windows, and fill its batches less.</summary>
    public static FirstBatches Of(DayProblem problem)
    {
        FirstBatches? best = null;
        foreach (var tried in Reserves.SelectMany(_ => Delays, (reserve, delay) => new FirstBatches(problem, delay, reserve)))
        {
            if ((best = tried.Missed.Length >= best?.Missed.Length ? best : tried).Missed.Length == 0)
            {
                break;
            }
        }

        return best!;
    }

    /// <summary>Whether even a vehicle of its own would bring an order too late or stale.</summary>
    public bool Misses(int order) => double.IsInfinity(Ready[order]) || !Tolerance.Fits(Handover(order), Stale[order]);

    // The soonest, by a vehicle of its own.
    private double Handover(int order) => Math.Max(
        problem.Orders[order].Opens,
        Ready[order] + problem.Types.Min(type => type.Loading) + problem.Orders[order].Loading + problem.LeastWayTo(order));

    // An order is due when a vehicle of its own would load. Those that may come at any time until they close are made first of
    // all, in the order of their closing.
    private static IEnumerable<BatchFilling.Need> Needs(DayProblem problem, double delay, double reserve)
    {
        var last = problem.AllOrders.Select(order => problem.Orders[order].Closes).Where(double.IsFinite).DefaultIfEmpty().Max();
        var (loading, shift) = (problem.Types.Min(type => type.Loading), problem.Types.Min(type => type.From));
        return problem.AllOrders.Select(place =>
        {
            var (order, plant) = (problem.Orders[place], problem.HomePlant(place));
            var way = problem.Time(plant, place);
            var lead = loading + order.Loading + (double.IsFinite(way) ? way : 0);
            var width = order.Opens > 0 && double.IsFinite(order.Closes) ? order.Closes - order.Opens : 0;
            var released = problem.Instance.OrderAt(place).Release > 0 ? order.Release : 0;
            var due = Math.Max(Math.Max(shift, released), order.Opens + (delay * width) - lead);
            due = due > 0 ? due : Math.Min(last, order.Closes) - last - lead;
            return new BatchFilling.Need(place, due, due + lead + (reserve * Math.Min(Limits.Magnitude, order.ShelfLife)), plant);
        });
    }
}
