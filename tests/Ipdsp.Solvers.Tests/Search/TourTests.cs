using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Tests.Search;

public sealed class TourTests
{
    [Fact]
    public void The_age_foreseen_for_an_insertion_is_the_age_on_the_clock()
    {
        foreach (var instance in Enumerable.Range(0, 300).Select(seed => SmallInstances.Draw(seed))
            .Where(drawn => drawn.ShelfLife > 0))
        {
            var graph = new SearchGraph(new Problem(instance));
            var (tour, random) = (new Tour(graph), new Random(1));
            tour.Assign([]);
            for (var node = 1; node < graph.Nodes; node++)
            {
                var gap = random.Next(tour.Count + 1);
                var foreseen =
                    tour.WorstAgeWith(node, gap, graph.Cost(tour.Nodes[gap], node), graph.Cost(node, tour.Nodes[gap + 1]));
                tour.Insert(node, gap);

                var route = Array.ConvertAll(tour.Stops.ToArray(), stop => graph.Original[stop]);
                var worst = Schedule.Of(instance, [route])[0].Stops.Max(stop => stop.Age);
                Assert.Equal(worst, foreseen, 1e-9);
                Assert.Equal(BruteForce.IsFeasible(instance, route), tour.Overload + tour.Staleness == 0);
            }
        }
    }
}
