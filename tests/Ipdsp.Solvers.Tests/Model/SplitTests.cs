namespace Ipdsp.Solvers.Tests.Model;

public class SplitTests
{
    [Fact]
    public void Split_finds_the_cheapest_of_all_ways_to_cut_a_tour()
    {
        var (withoutPlan, heldBackByFleet) = (0, 0);
        for (var seed = 0; seed < 1_500; seed++)
        {
            var instance = SmallInstances.Draw(seed, fewest: 1, most: 8);
            var problem = new Problem(instance);
            var split = new Split(problem);
            int[] tour = [.. Enumerable.Range(1, problem.Customers)];
            for (var shuffle = 0; shuffle < 3; shuffle++)
            {
                new Random(seed + shuffle).Shuffle(tour);
                var cuttings = Cuttings(tour)
                    .Where(routes => routes.All(route => BruteForce.IsFeasible(instance, route))).ToList();
                var cheapest = cuttings.Where(routes => routes.Count <= problem.MaxVehicles)
                    .Min(routes => Cost(instance, routes));

                var (worth, found) = (split.Evaluate(tour), split.Routes(tour));

                Assert.Equal(cheapest is not null, worth.IsPlan);
                Assert.Equal(cheapest is not null, found is not null && problem.IsPlan(found));
                if (cheapest is { } expected)
                {
                    Assert.Equal(expected, problem.Scale.StatedCost(worth.Cost, found!.Length), 1e-9);
                    Assert.Equal(expected, Cost(instance, found)!.Value, 1e-9);
                }

                withoutPlan += cheapest is null ? 1 : 0;
                heldBackByFleet += cheapest > cuttings.Min(routes => Cost(instance, routes)) ? 1 : 0;
            }
        }

        Assert.True(withoutPlan > 20 && heldBackByFleet > 20, $"{withoutPlan} had no plan; the fleet bound {heldBackByFleet}.");
    }

    private static IEnumerable<List<int[]>> Cuttings(int[] tour) => tour.Length == 0
        ? [[]]
        : Enumerable.Range(1, tour.Length)
            .SelectMany(cut => Cuttings(tour[cut..]).Select(List<int[]> (rest) => [tour[..cut], .. rest]));

    private static double? Cost(Instance instance, IEnumerable<int[]> routes) =>
        routes.Sum(
            route => instance.VehicleTypes[0].FixedCost + route.Prepend(0).Zip(route.Append(0), instance.TravelCost).Sum());
}
