namespace Ipdsp.Solvers.Tests.Days;

/// <summary>
/// The best batches for given trips: line by line and batch by batch, with every product and every share of what is still open.
/// </summary>
internal sealed class BatchBruteForce(Instance day, DayTimes trips)
{
    private readonly List<LineType> lines = [.. day.Production.LineTypes.SelectMany(kind => Enumerable.Repeat(kind, kind.Count))];

    private readonly (int Node, Product Product, int Open)[] items =
    [
        .. from node in trips.Served.Keys
           from item in day.OrderAt(node).Items
           join product in day.Production.Products on item.Product equals product.Name
           where product.BatchTime + product.UnitTime > 0
           select (node, product, item.Quantity),
    ];

    private double best;

    /// <summary>The objective with the best batches, or <paramref name="before"/> if none give less.</summary>
    /// <param name="road">What the trips cost.</param>
    /// <param name="before">To be beaten.</param>
    public double Least(double road, double before)
    {
        best = before;
        Next(line: 0, last: null, start: trips.Events, road, new double[trips.Events + items.Sum(item => item.Open)]);
        return best;
    }

    private void Next(int line, (Product Product, double Length)? last, int start, double cost, double[] times)
    {
        if (!trips.Settle(times)
            || trips.Cost(times) + (day.Objective == Objective.Makespan ? 0 : cost) is var value && value >= best)
        {
            return;
        }

        best = Array.TrueForAll(items, item => item.Open == 0) ? value : best;
        var plant = lines[line].Plant ?? day.Plants[0].Id;
        var products = items.Where(item => item.Open > 0).Select(item => item.Product).Distinct().ToList();
        foreach (var product in products.Where(product => product.Lines.Count == 0 || product.Lines.Contains(lines[line].Name)))
        {
            var change = day.Production.Changeovers.FirstOrDefault(each =>
                each.From == (last?.Product.Family ?? last?.Product.Name) && each.To == (product.Family ?? product.Name));
            foreach (var takes in Shares(product, 0)
                .Where(each => items.Zip(each).All(item => item.Second == 0 || trips.Served[item.First.Node].Plant == plant))
                .Where(each => each.Sum() > 0 && !(each.Sum() > lines[line].Slots * product.PerSlot)).ToList())
            {
                var (kept, length) = (trips.Bounds.Count, product.BatchTime + (product.UnitTime * takes.Sum()));
                trips.Bounds.AddRange(last is { Length: var before } ? [(start - 1, start, before + (change?.Time ?? 0))] : []);
                Take(takes, 1);
                AddBounds(lines[line], product, takes, start, length);
                Next(line, (product, length), start + 1, cost + lines[line].BatchCost + (change?.Cost ?? 0), [.. times]);
                Take(takes, -1);
                trips.Bounds.RemoveRange(kept, trips.Bounds.Count - kept);
            }
        }

        if (products.Count > 0 && line + 1 < lines.Count)
        {
            Next(line + 1, last: null, start, cost, times);
        }
    }

    private IEnumerable<int[]> Shares(Product product, int first) => first == items.Length ? [[]]
        : Enumerable.Range(0, items[first].Product == product ? items[first].Open + 1 : 1).Reverse()
            .SelectMany(_ => Shares(product, first + 1), int[] (units, rest) => [units, .. rest]);

    private void Take(int[] takes, int sign)
    {
        for (var index = 0; index < items.Length; index++)
        {
            items[index].Open -= sign * takes[index];
        }
    }

    private void AddBounds(LineType line, Product product, int[] takes, int start, double length)
    {
        var (from, until) = line.Shift ?? new(0, double.PositiveInfinity);
        trips.Bounds.AddRange([(DayTimes.Dawn, start, from), (start, DayTimes.Dawn, length - until)]);
        foreach (var (node, _, _) in items.Where((_, index) => takes[index] > 0))
        {
            var (order, (loading, handover, _)) = (day.OrderAt(node), trips.Served[node]);
            var life = Math.Min(
                product.ShelfLife ?? day.ShelfLife ?? double.PositiveInfinity, order.ShelfLife ?? double.PositiveInfinity);
            var keeps = day.AgeFrom switch
            {
                AgeFrom.Departure => double.PositiveInfinity,
                AgeFrom.ProductionStart => life,
                _ => life + length
            };
            trips.Bounds.AddRange(
                [(DayTimes.Dawn, start, order.Release), (start, loading, length + product.Cooling), (handover, start, -keeps)]);
        }
    }
}
