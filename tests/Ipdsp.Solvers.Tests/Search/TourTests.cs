using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Tests.Search;

public sealed class TourTests
{
    [Fact]
    public void A_tour_that_grows_and_shrinks_knows_what_the_clock_and_the_scales_say()
    {
        foreach (var instance in Enumerable.Range(0, 300).Select(seed => SmallInstances.Draw(seed)))
        {
            var graph = new SearchGraph(new Problem(instance));
            var (tour, shorter, rng) = (new Tour(graph), new Tour(graph), new Rng(1));
            tour.Assign([]);
            for (var node = 1; node < graph.Nodes; node++)
            {
                tour.AssignWith(tour, node, rng.Next(tour.Count + 1));
                var taken = StopString.Draw(tour.Stops, node, longest: 3, rng);
                var removed = new int[taken.Length];
                shorter.AssignWithout(tour, taken, removed);

                Assert.Equal(tour.Stops.ToArray().Except(removed), shorter.Stops.ToArray());
                Assert.All(new[] { tour, shorter }.Where(each => each.Count > 0), each => AssertTrue(each, graph, instance));
            }
        }
    }

    // Up to 20 stops, so that the gaps fill several vectors.
    [Fact]
    public void The_scan_finds_the_gap_that_trying_each_one_finds()
    {
        var instances = Enumerable.Range(0, 200).Select(seed => SmallInstances.Draw(seed))
            .Concat(Enumerable.Range(0, 20).Select(seed => InstanceGenerator.Generate(21, seed % 2 == 0 ? 4.56 : 10, seed)));
        foreach (var graph in instances.Select(instance => new SearchGraph(new Problem(instance))))
        {
            var penalised = new PenalisedCost(graph, PenalisedCost.Fair(graph, perTrip: 10));
            var solution = new RoutePlan(graph, penalised, [[1]], mostTours: 1);
            var (insertion, trial) = (new GreedyInsertion(graph, solution, new Rng(1)), new Tour(graph));
            double PriceWith(int node, int gap)
            {
                trial.AssignWith(solution[0], node, gap);
                return penalised.Of(trial);
            }

            for (var node = 2; node < graph.Nodes; node++)
            {
                solution.Commit();
                var least = Enumerable.Range(0, solution[0].Count + 1).Min(gap => PriceWith(node, gap));
                insertion.InsertInto(0, node);

                Assert.Equal(least, penalised.Of(solution[0]), tolerance: 1e-4 * least);
            }
        }
    }

    private static void AssertTrue(Tour tour, SearchGraph graph, Instance instance)
    {
        var route = graph.InProblemNodes([tour.Stops.ToArray()])[0];
        var nodes = tour.Nodes.ToArray();
        var distance = nodes.Zip(nodes.Skip(1), graph.Cost).Sum();

        Assert.Equal(distance, tour.Distance, tolerance: 1e-9 * (1 + distance));
        Assert.Equal(BruteForce.IsFeasible(instance, route), tour.Overload + tour.Staleness == 0);
    }
}
