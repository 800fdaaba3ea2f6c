using Ipdsp.Solvers.Exact;

namespace Ipdsp.Solvers.Tests.Exact;

public class InfeasiblePathCutsTests
{
    [Fact]
    public void A_cut_removes_its_trip_and_no_plan()
    {
        var cuts = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var instance = SmallInstances.Draw(seed, 4, 4);
            var network = new RouteNetwork(new Problem(instance));
            var orders = Orders([1, 2, 3, 4]).ToList();
            var plans = orders.SelectMany(Splits)
                .Where(plan => plan.All(route => BruteForce.IsFeasible(instance, route))).ToList();
            var trips = orders.SelectMany(order => Enumerable.Range(1, 4).Select(length => order[..length]));
            foreach (var trip in trips.Where(trip => InfeasiblePathCuts.Orient(network, trip) is null))
            {
                var cut = InfeasiblePathCuts.CutOff(network, trip);
                double Weight(int[] route) => cut.Coefficient(network.Graphs[0].ColumnOf([0, .. route, 0]));
                cuts++;

                Assert.True(Weight(trip) > cut.Upper, $"seed {seed}");
                Assert.True(plans.TrueForAll(plan => plan.Sum(Weight) <= cut.Upper), $"seed {seed}");
            }
        }

        Assert.InRange(cuts, 1_000, int.MaxValue);
    }

    private static IEnumerable<int[]> Orders(int[] nodes) => nodes.Length == 0
        ? [[]]
        : nodes.SelectMany(first => Orders([.. nodes.Except([first])]).Select(rest => (int[])[first, .. rest]));

    private static IEnumerable<int[][]> Splits(int[] order) => order.Length == 0
        ? [[]]
        : Enumerable.Range(1, order.Length)
            .SelectMany(length => Splits(order[length..]).Select(rest => (int[][])[order[..length], .. rest]));
}
