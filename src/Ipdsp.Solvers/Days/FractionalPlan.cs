namespace Ipdsp.Solvers.Days;

/// <summary>A fractional solution of a day: a fleet, and trips that are each made in part and need not fit together.</summary>
/// <param name="Fleet">The vehicles of each type.</param>
/// <param name="Trips">Each with its type of vehicle, and the part of it that is made.</param>
internal sealed record FractionalPlan(int[] Fleet, (int Type, int[] Stops, double Part)[] Trips)
{
    /// <summary>Trips that share no order, drawn by their parts. One that has lost half of its orders is left out.</summary>
    public IEnumerable<(int Type, int[] Stops)> Draw(Rng rng)
    {
        HashSet<int> taken = [];
        foreach (var (type, stops, _) in Trips.OrderBy(trip => -Math.Log(1 - rng.NextDouble()) / (trip.Part * trip.Part)))
        {
            int[] free = [.. stops.Distinct().Where(node => !taken.Contains(node))];
            if (2 * free.Length > stops.Length)
            {
                taken.UnionWith(free);
                yield return (type, free);
            }
        }
    }
}
