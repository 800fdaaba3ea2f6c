namespace Ipdsp.Solvers.Tests.Model;

public class TheoremOneTests
{
    [Fact]
    public void No_production_sequence_keeps_a_route_fresher_than_delivery_order()
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var instance = SmallInstances.Draw(seed, fewest: 2, most: 6);
            var problem = new Problem(instance);
            int[] route = [.. Enumerable.Range(1, problem.Customers)];

            var freshest = Permutations(route).Min(sequence => WorstAge(instance, route, sequence));

            Assert.Equal(freshest, WorstAge(instance, route, route), 9);
            Assert.Equal(freshest, problem.Time(0, route[0]) + problem.SegmentOf(route).WorstAge, 9);
        }
    }

    private static double WorstAge(Instance instance, int[] route, int[] sequence)
    {
        var (clock, started) = (0.0, new Dictionary<int, double>());
        foreach (var node in sequence)
        {
            started[node] = clock;
            clock += instance.OrderAt(node).ProcessingTime;
        }

        var (worst, at) = (0.0, 0);
        foreach (var node in route)
        {
            clock += instance.TravelTime(at, node);
            worst = Math.Max(worst, clock - started[node]);
            clock += instance.OrderAt(node).ServiceTime;
            at = node;
        }

        return worst;
    }

    private static IEnumerable<int[]> Permutations(int[] items) => items.Length == 1
        ? [items]
        : items.SelectMany(first =>
            Permutations([.. items.Where(item => item != first)]).Select(int[] (rest) => [first, .. rest]));
}
