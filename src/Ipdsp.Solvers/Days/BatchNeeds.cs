namespace Ipdsp.Solvers.Days;

/// <summary>
/// What any plan asks of the lines: when the batches of each item that must be served can be, and so how many it takes.
/// </summary>
internal sealed class BatchNeeds
{
    private readonly BatchProblem batches;

    public BatchNeeds(DayProblem problem)
    {
        batches = problem.Batches;
        var (loading, until) = (problem.Types.Min(type => type.Loading), problem.Types.Max(type => type.Until));
        Need NeedOf(DayItem item)
        {
            var (order, product) = (problem.Orders[item.Order], batches.Products[item.Product]);
            var (born, latest) = (order.Opens - item.ShelfLife, Math.Min(order.Closes, until));
            var endsFrom = Math.Max(
                DayOrder.SoonestReady(product, item.Release, problem.Instance) - product.Cooling,
                born + (batches.AgesFromStart ? product.Duration(1) : 0));
            var startsFrom = Math.Max(item.Release, born - (batches.AgesFromStart ? 0 : product.Duration(Largest(item.Product))));
            var rounding = double.IsFinite(latest) ? 5 * Tolerance.Of(latest) : 0;
            var endsBy = latest + rounding - Math.Min(Limits.Magnitude, problem.LeastWayTo(item.Order)) - loading - order.Loading;
            return new(item, startsFrom, endsFrom, endsBy - product.Cooling);
        }

        OfProduct = Array.ConvertAll(batches.OfProduct, items =>
            items.Where(item => !problem.Orders[item.Order].IsOptional).Select(NeedOf).OrderBy(need => need.EndsBy).ToArray());
        Fewest = [.. OfProduct.Select((needs, product) => FewestFor(needs, Largest(product)))];
        LeastCost = problem.IsMakespan ? 0 : Fewest.Select((count, product) => count * Cheapest(product)).Sum();
    }

    /// <summary>Those that are due first come first.</summary>
    public Need[][] OfProduct { get; }

    /// <summary>By product: no plan has fewer batches.</summary>
    public int[] Fewest { get; }

    /// <summary>What those add to the objective.</summary>
    public double LeastCost { get; }

    public int Largest(int product) => batches.LinesFor[product].Max(line => batches.LargestBatch(product, line));

    /// <summary>The least cost of one of its batches.</summary>
    public double Cheapest(int product) => batches.LinesFor[product].Min(line => batches.Lines[line].BatchCost);

    // Were there lines enough, nothing would be lost by ending a batch when the first open item is due, nor by filling it with
    // the items that are due next.
    private static int FewestFor(Need[] needs, int largest)
    {
        var (count, open) = (0, new List<(double End, long Room)>());
        foreach (var need in needs)
        {
            long left = need.Item.Quantity;
            for (var index = 0; index < open.Count && left > 0; index++)
            {
                var taken = open[index].End >= need.EndsFrom ? Math.Min(left, open[index].Room) : 0;
                (left, open[index]) = (left - taken, (open[index].End, open[index].Room - taken));
            }

            var more = (int)((left + largest - 1) / largest);
            count += more;
            open.Add((need.EndsBy, ((long)more * largest) - left));
            open.RemoveAll(batch => batch.Room == 0);
        }

        return count;
    }

    /// <summary>An item, with the times between which each of its batches lies.</summary>
    internal readonly record struct Need(DayItem Item, double StartsFrom, double EndsFrom, double EndsBy);
}
