using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>Finds violated subset-row cuts among the triples of customers that fractional routes join.</summary>
internal static class SubsetRowSeparator
{
    private const double LeastViolation = 0.03;
    private const int MostPerCustomer = 4;

    public static List<SubsetRowCut> Separate(Network network, Flows flows, int most)
    {
        var routes = flows.Support.FindAll(used => Flows.IsFractional(used.Value) && used.Column.Stops.Length > 1);
        var uses = new int[network.Nodes];
        List<SubsetRowCut> cuts = [];
        foreach (var (_, triple) in ViolatedTriples(network, routes).OrderByDescending(found => found.Score))
        {
            if (cuts.Count < most && triple.All(member => uses[member] < MostPerCustomer))
            {
                cuts.Add(new SubsetRowCut(triple, LeastMemory(network.Nodes, triple, routes)));
                Array.ForEach(triple, member => uses[member]++);
            }
        }

        return cuts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<(double Score, int[] Triple)> ViolatedTriples(Network network, List<(Column Column, double Value)> routes)
    {
        var together = new double[network.Nodes * network.Nodes];
        var visiting = Enumerable.Range(0, network.Nodes).Select(_ => new List<(Column Column, double Value)>()).ToArray();
        foreach (var route in routes)
        {
            var stops = route.Column.Stops.ToArray().Distinct().ToArray();
            foreach (var stop in stops)
            {
                visiting[stop].Add(route);
                Array.ForEach(stops, other => together[network.Arc(stop, other)] += route.Value);
            }
        }

        List<(double, int[])> violated = [];
        for (var a = 1; a < network.Nodes; a++)
        {
            // No pair weighs over 1, so in a violated triple some customer shares routes with both others.
            int[] partners = [.. Enumerable.Range(1, network.Nodes - 1).Where(b => b != a && together[network.Arc(a, b)] > 0)];
            for (var i = 0; i < partners.Length; i++)
            {
                foreach (var c in partners.AsSpan(i + 1))
                {
                    var b = partners[i];
                    var opposite = together[network.Arc(b, c)];
                    var violation = together[network.Arc(a, b)] + together[network.Arc(a, c)] + opposite - 1;
                    if (violation > LeastViolation && (a < b || opposite == 0)
                        && (violation -= 2 * Sharing(visiting[a], b, c)) > LeastViolation)
                    {
                        violated.Add((violation, [a, b, c]));
                    }
                }
            }
        }

        return violated;
    }

    private static double Sharing(List<(Column Column, double Value)> routes, int first, int second)
    {
        var sum = 0.0;
        foreach (var (column, value) in routes)
        {
            sum += column.Stops.Contains(first) && column.Stops.Contains(second) ? value : 0;
        }

        return sum;
    }

    // Just the nodes that keep the coefficients of the routes in the solution: those between two paired visits.
    private static bool[] LeastMemory(int nodes, int[] triple, List<(Column Column, double Value)> routes)
    {
        var memory = new bool[nodes];
        Array.ForEach(triple, member => memory[member] = true);
        foreach (var (column, _) in routes)
        {
            var rest = column.Stops;
            while (rest.IndexOfAny(triple) is >= 0 and var first
                && rest[(first + 1)..].IndexOfAny(triple) is >= 0 and var between)
            {
                foreach (var node in rest.Slice(first + 1, between))
                {
                    memory[node] = true;
                }

                rest = rest[(first + between + 2)..];
            }
        }

        return memory;
    }
}
