namespace Ipdsp.Core.Generation;

/// <summary>Moves the customers that cannot be served fresh towards the plant, just far enough.</summary>
internal static class Repair
{
    /// <summary>The instance itself if every customer can be served.</summary>
    /// <param name="instance">As drawn.</param>
    /// <param name="rebuild">Makes the instance again, with the shelf life that keeps its NSL.</param>
    public static Instance Of(Instance instance, Func<IReadOnlyList<Customer>, Instance> rebuild)
    {
        // Moving customers in shortens the shelf life, which may strand others. Each round shortens a trip, so the rounds end.
        while (Stranded(instance) is { Count: > 0 } stranded)
        {
            var current = instance;
            instance = rebuild(
                [.. current.Customers.Select((customer, i) => stranded.Contains(i + 1) ? MoveIn(current, customer) : customer)]);
        }

        return instance;
    }

    // Distances are truncated, so the way past a neighbour can be shorter than the direct one. A customer who is served
    // that way, by a neighbour of its own, stays: the routes found here are a plan, which proves the instance feasible.
    private static HashSet<int> Stranded(Instance instance)
    {
        var nodes = Enumerable.Range(1, instance.Customers.Count).ToList();
        var shelfLife = instance.ShelfLife ?? double.PositiveInfinity;
        var free = nodes.Where(node => Tolerance.Fits(WorstAge(node), shelfLife)).ToList();
        var stranded = new HashSet<int>();
        foreach (var node in nodes.Except(free).ToList())
        {
            // Two truncations save at most 1.
            var helper = Tolerance.Fits(WorstAge(node) - 1, shelfLife) ? free.FindIndex(first => Serves(first, node)) : -1;
            if (helper < 0)
            {
                stranded.Add(node);
            }
            else
            {
                free.RemoveAt(helper);
            }
        }

        return stranded;

        double WorstAge(params int[] route) => Schedule.Of(instance, [route])[0].Stops.Max(stop => stop.Age);

        bool Serves(int first, int last) => Tolerance.Fits(WorstAge(first, last), shelfLife) && Tolerance.Fits(
            instance.OrderAt(first).Demand[0] + instance.OrderAt(last).Demand[0], instance.VehicleTypes[0].Capacity[0]);
    }

    private static Customer MoveIn(Instance instance, Customer customer)
    {
        var (plant, from, shelfLife) = (instance.Plants[0].Position!.Value, customer.Position!.Value, instance.ShelfLife!.Value);
        var (dx, dy) = (from.X - plant.X, from.Y - plant.Y);
        const int Steps = 200;
        for (var step = Steps - 1; step >= 0; step--)
        {
            var (x, y) = (Math.Round(dx * step / Steps), Math.Round(dy * step / Steps));
            if (Tolerance.Fits(customer.ProcessingTime + Math.Floor(Math.Sqrt((x * x) + (y * y))), shelfLife))
            {
                return customer with { Position = new Point(plant.X + x, plant.Y + y) };
            }
        }

        throw new InputException(
            $"{instance.Name}: at this NSL the order of customer {customer.Id} takes longer to make " +
            $"({Figure.Of(customer.ProcessingTime)}) than it keeps ({Figure.Of(shelfLife)}), wherever the customer is. " +
            "Raise the NSL, or take the instance as drawn.");
    }
}
