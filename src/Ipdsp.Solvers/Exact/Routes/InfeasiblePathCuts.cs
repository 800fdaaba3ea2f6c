namespace Ipdsp.Solvers.Exact;

/// <summary>The cuts by which the arc model learns the shelf life: each forbids a trip that no vehicle can make.</summary>
internal static class InfeasiblePathCuts
{
    /// <summary>The round trips in an integral flow, edges in either direction. Loops off the depot are left out.</summary>
    public static List<int[]> TripsOf(Flows flows)
    {
        List<Link> unused = [.. flows.ByLink.SelectMany(used => Enumerable.Repeat(used.Key, (int)Math.Round(used.Value)))];
        int[] StopsAfter(int node)
        {
            var taken = unused.Find(link => link.From == node || (link.IsEdge && link.To == node));
            var next = taken.From + taken.To - node;
            return unused.Remove(taken) && next != Graph.Depot ? [next, .. StopsAfter(next)] : [];
        }

        return [.. Enumerable.Repeat(Graph.Depot, unused.Count).Select(StopsAfter).TakeWhile(stops => stops.Length > 0)];
    }

    /// <summary>The trip in a direction in which it is feasible; null if there is none.</summary>
    public static int[]? Orient(RouteNetwork network, int[] trip) =>
        Directions(network, trip).FirstOrDefault(stops => network.Problem.IsFeasible(stops));

    /// <summary>A cut that the infeasible <paramref name="trip"/> violates and that every plan satisfies.</summary>
    public static LinkRow CutOff(RouteNetwork network, int[] trip)
    {
        var problem = network.Problem;
        for (var length = 2; length <= trip.Length; length++)
        {
            for (var first = 0; first + length <= trip.Length; first++)
            {
                var part = trip[first..(first + length)];
                if (!Directions(network, part).Any(stops => problem.MayHold(stops[0], problem.SegmentOf(stops))))
                {
                    return Cut(Along(network, part).Select(link => (link, 1.0)), length - 2);
                }
            }
        }

        // Only the whole trip is at fault. An edge to the depot may be used twice, so the inner links must outweigh it.
        var inner = FailsInAnyOrder(network, trip) ? Within(network, trip) : Along(network, trip);
        var ends = new[] { network.LinkOf(Graph.Depot, trip[0]), network.LinkOf(trip[^1], Graph.Depot) }.Distinct();
        var weight = trip.Length == 2 ? 3.0 : 2.0;
        return Cut(
            [.. inner.Select(link => (link, weight)), .. ends.Select(link => (link, 1.0))], (weight * (trip.Length - 1)) + 1);
    }

    // Whether the first delivery spoils while the rest is made, so that the order between the two ends is of no account.
    private static bool FailsInAnyOrder(RouteNetwork network, int[] trip)
    {
        var problem = network.Problem;
        var processing = trip.Sum(node => problem.Processing[node]);
        return !Directions(network, trip)
            .Any(stops => problem.Freshness.Allows(Freshness.Age(processing, problem.Time(Graph.Depot, stops[0]))));
    }

    private static int[][] Directions(RouteNetwork network, int[] stops) =>
        network.IsSymmetric ? [stops, [.. Enumerable.Reverse(stops)]] : [stops];

    private static IEnumerable<Link> Along(RouteNetwork network, int[] stops) => stops.Zip(stops.Skip(1), network.LinkOf);

    private static IEnumerable<Link> Within(RouteNetwork network, int[] stops) =>
        stops.SelectMany(from => stops.Where(to => to != from).Select(to => network.LinkOf(from, to))).Distinct();

    private static LinkRow Cut(IEnumerable<(Link, double)> terms, double most) =>
        new([.. terms], double.NegativeInfinity, most, isCut: true);
}
