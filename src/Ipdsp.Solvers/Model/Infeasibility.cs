namespace Ipdsp.Solvers;

/// <summary>Proofs of infeasibility that need no search.</summary>
internal static class Infeasibility
{
    /// <summary>Why no plan exists, if a single order shows it; otherwise null.</summary>
    public static string? Screen(Problem problem)
    {
        var reasons = Enumerable.Range(1, problem.Customers).Select(node => Unservable(problem, node)).OfType<string>().ToList();
        return reasons.Count == 0 ? null : string.Join('\n', reasons);
    }

    private static string? Unservable(Problem problem, int node)
    {
        var instance = problem.Instance;
        var (demand, processing) = (problem.Demand[node], problem.Processing[node]);
        if (demand > problem.Capacity)
        {
            return $"\"{instance.Customers[node - 1].Id}\" orders {Figure.Of(demand)}, " +
                $"but a vehicle's capacity is {Figure.Of(instance.Vehicles.Capacity)}. Split the order or use larger vehicles.";
        }

        if (processing + problem.Time(0, node) <= problem.ShelfLife || processing + problem.EarliestArrival[node] <= problem.ShelfLife)
        {
            return null;
        }

        var (travel, shelfLife) = (problem.EarliestArrival[node], instance.ShelfLife ?? 0);
        return $"\"{instance.Customers[node - 1].Id}\" cannot arrive fresh. Production {Figure.Of(processing)} + travel " +
            $"{Figure.Of(travel)} = {Figure.Of(processing + travel)}, but the shelf life is {Figure.Of(shelfLife)}. " +
            $"Split the order or allow {Figure.Of(processing + travel - shelfLife)} more.";
    }
}
