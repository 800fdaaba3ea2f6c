namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Finds violated rounded capacity cuts (Laporte, Nobert and Desrochers 1985): a set that needs k vehicles falls into k paths or
/// more, so the arcs within it number at most its size less k. It grows a set from each customer along the heaviest flow, and
/// tries each stage and its complement. In an integral flow it finds every loop that misses the depot.
/// </summary>
internal sealed class CapacitySeparator
{
    // A cut that is broken by less hardly moves the bound, and slows the LP like any other.
    private const double LeastViolation = 0.02;

    // Larger sets take time in the square of their size, and their rows are dense.
    private const int LargestGrowth = 200;

    // How much a large order counts beside a heavy flow. Each gives other sets; the first only breaks ties.
    private static readonly double[] SizeWeights = [0.01, 1, -0.5];

    private readonly Network network;
    private readonly List<(int Node, double Flow)>[] neighbours;
    private readonly double[] depotFlow;
    private readonly double[] shares;
    private readonly List<(double Violation, int[] Members, int Vehicles)> found = [];

    // Of the last growth: the customers in the order in which they joined, each with the flow across the border once it had.
    private readonly int[] order;
    private readonly double[] border;

    private CapacitySeparator(Network network, Flows flows)
    {
        this.network = network;
        neighbours = [.. Enumerable.Range(0, network.Nodes).Select(_ => new List<(int, double)>())];
        order = new int[Math.Min(network.Nodes - 1, LargestGrowth)];
        (border, depotFlow) = (new double[order.Length], new double[network.Nodes]);
        shares = [.. Enumerable.Range(0, network.Nodes).Select(network.VehicleBound.Share)];
        foreach (var (link, flow) in flows.ByLink)
        {
            if (link.IsAtDepot)
            {
                depotFlow[link.From + link.To] += flow;
            }
            else
            {
                neighbours[link.From].Add((link.To, flow));
                neighbours[link.To].Add((link.From, flow));
            }
        }
    }

    public static List<Row> Separate(Network network, Flows flows, int most)
    {
        var separator = new CapacitySeparator(network, flows);
        for (var seed = 1; seed < network.Nodes; seed++)
        {
            Array.ForEach(SizeWeights, weight => separator.Examine(seed, weight));
        }

        return [.. separator.found
            .OrderByDescending(set => set.Violation - (1e-4 * set.Members.Length))
            .DistinctBy(set => string.Join(',', set.Members.Order()))
            .Take(most)
            .Select(set => new SetRow(
                set.Members, network.Nodes, double.NegativeInfinity, set.Members.Length - set.Vehicles, isCut: true))];
    }

    /// <summary>Sets to branch on, the likeliest first: large ones that fall into a small, fractional number of paths.</summary>
    public static IEnumerable<int[]> FractionalSets(Network network, Flows flows)
    {
        static double Promise(int size, double paths) => Flows.Fractionality(paths) * Math.Pow(size, 0.2) / paths;
        var separator = new CapacitySeparator(network, flows);
        (int[] Members, double Promise) BestAround(int seed)
        {
            separator.Grow(seed, SizeWeights[0]);
            var (size, promise) = separator.border.Take(1 + (network.Nodes / 2))
                .Select((border, last) => (last + 1, Promise: last < 2 ? 0 : Promise(last + 1, Math.Max(1, border / 2))))
                .MaxBy(set => set.Promise);
            return (separator.order[..size], promise);
        }

        return Enumerable.Range(1, network.Nodes - 1).Select(BestAround)
            .Where(set => set.Promise > 0).OrderByDescending(set => set.Promise)
            .Select(set => set.Members.Order().ToArray()).DistinctBy(members => string.Join(',', members));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow(int seed, double sizeWeight)
    {
        Span<double> attachment = stackalloc double[network.Nodes];
        Span<bool> isIn = stackalloc bool[network.Nodes];
        List<int> frontier = [seed];
        for (var size = 0; size < order.Length; size++)
        {
            var (joining, best) = (0, double.MinValue);
            foreach (var node in frontier)
            {
                var score = attachment[node] + (sizeWeight * shares[node]);
                (joining, best) = score > best ? (node, score) : (joining, best);
            }

            joining = frontier.Remove(joining) ? joining : 1 + isIn[1..].IndexOf(false);
            (order[size], isIn[joining]) = (joining, true);
            border[size] = (size == 0 ? 0 : border[size - 1]) + 2 - (2 * attachment[joining]);
            foreach (var (node, flow) in neighbours[joining])
            {
                if (attachment[node] == 0 && !isIn[node])
                {
                    frontier.Add(node);
                }

                attachment[node] += flow;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Examine(int seed, double sizeWeight)
    {
        Grow(seed, sizeWeight);
        KeepMostViolated(order.Length);
        if (order.Length < network.Nodes - 1)
        {
            return;
        }

        // The complements grow from the other end. The two sides share their border but for the flow to the depot.
        Array.Reverse(order);
        Array.Reverse(border);
        var depotSurplus = -border[0];
        for (var last = 0; last < order.Length - 1; last++)
        {
            depotSurplus += 2 * depotFlow[order[last]];
            border[last] = border[last + 1] + depotSurplus;
        }

        KeepMostViolated(order.Length - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepMostViolated(int largest)
    {
        var (vehicleBound, orders) = (network.VehicleBound, default(OrderTotals));
        var best = (Violation: LeastViolation, Size: 0, Vehicles: 0);
        for (var last = 0; last < largest; last++)
        {
            orders = vehicleBound.Add(orders, order[last]);
            var vehicles = vehicleBound.Vehicles(orders);
            var violation = vehicles - (border[last] / 2);
            best = violation > best.Violation + 1e-6 ? (violation, last + 1, vehicles) : best;
        }

        if (best.Size > 0)
        {
            found.Add((best.Violation, order[..best.Size], best.Vehicles));
        }
    }
}
