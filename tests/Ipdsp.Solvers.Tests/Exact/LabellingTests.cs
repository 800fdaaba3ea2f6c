using Ipdsp.Solvers.Exact;

namespace Ipdsp.Solvers.Tests.Exact;

/// <summary>
/// Labels against a list of every route, at random duals and under more cuts than a small proof would ever add.
/// </summary>
public sealed class LabellingTests
{
    private static readonly (int Parts, int[] Shares)[] Patterns =
        [(2, [1]), (2, [1, 1, 1]), (2, [1, 1, 1, 1, 1]), (3, [2, 1, 1, 1]), (3, [1, 1, 1, 1, 1]), (3, [2, 2, 2, 1, 1])];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Pricing_fixing_and_enumeration_see_what_the_rows_say_of_every_route(int seed) =>
        Compare(InstanceGenerator.Generate(7, 2 + seed, seed), new Random(seed), cutCount: 30, rounds: 10, gap: 40);

    // A set of customers takes two words, and so do the remainders of the cuts.
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void So_they_do_with_more_customers_and_cuts_than_a_word_has_bits(int seed)
    {
        var random = new Random(seed);
        var customers = Enumerable.Range(1, 66)
            .Select(node => new Customer($"c{node}", 10, 10, Position: new(random.Next(-60, 61), random.Next(-60, 61))));

        Compare(new("wide", customers, new Fleet(30, 250), 95, new Point(0, 0)), random, cutCount: 90, rounds: 2, gap: 250);
    }

    [Fact]
    public void Bits_are_carried_alike_with_and_without_the_processors_help()
    {
        var random = new Random(1);
        ulong Mask(int bits) =>
            Enumerable.Range(0, 64).OrderBy(_ => random.Next()).Take(bits).Aggregate(0UL, (mask, bit) => mask | (1UL << bit));
        for (var bits = 0; bits <= 64; bits++)
        {
            var (carry, held) = (new BitMapping(Mask(bits), Mask(bits)), Mask(random.Next(65)));

            Assert.Equal(carry.Of(held), carry.BitByBit(held));
            Assert.Equal(held & carry.From, carry.Reversed.BitByBit(carry.BitByBit(held)));
        }
    }

    private static void Compare(Instance instance, Random random, int cutCount, int rounds, double gap)
    {
        using var context = new SolveContext(
            instance, new ExactMethod(), new() { TimeLimit = TimeSpan.FromHours(1) }, default);
        var network = new RouteNetwork(context.Problem);
        var proof = new RouteProof(context, network, new() { Neighbours = 64 }, double.PositiveInfinity);
        var (labeller, graph) = (new Labeller(proof), network.Graphs[0]);
        while (graph.Resources.Forgetting.Learn(uint.MaxValue, mostAge: 0))
        {
        }

        double[] demands = [.. instance.Customers.Select(order => order.Demand[0])];
        List<Column> routes = [.. Sequences(demands, [], instance.VehicleTypes[0].Capacity[0])
            .Where(stops => context.Problem.IsFeasible(stops)).Select(stops => graph.ColumnOf([0, .. stops, 0]))];
        for (var round = 0; round < rounds; round++)
        {
            RankOneCut[] cuts = [.. Enumerable.Range(0, cutCount).Select(_ => DrawCut(random, network.Nodes))];
            var duals = new Duals(
                [0, .. instance.Customers.Select(_ => 100 + (300 * random.NextDouble()))],
                Array.ConvertAll(cuts, _ => -20 * random.NextDouble()));
            double Reduced(Column route, IEnumerable<Row> rows) => route.Cost - route.Path.Sum(node => duals.Visits[node])
                - rows.Select((cut, row) => duals.Rows[row] * cut.Coefficient(route)).Sum();
            var (prices, arcs) = (new Prices(network, cuts, duals), ArcSet.Usable(graph, double.PositiveInfinity));
            var full = RankOneCut.WithFullMemory(cuts);
            var (inPool, least) = (new Prices(network, full, duals), routes.Min(route => Reduced(route, cuts)));
            var limit = routes.Min(route => Reduced(route, full)) + gap;
            var below = routes.FindAll(route => Reduced(route, cuts) < limit);

            Assert.All(below, route => Assert.Equal(Reduced(route, cuts), prices.Of(route), 1e-9));
            Assert.All(below, route => Assert.Equal(Reduced(route, full), inPool.Of(route), 1e-9));
            var priced = labeller.Price(arcs, prices, Effort.Exact, room: 5)!;
            Assert.Equal(Math.Min(0, least), priced.Select(route => route.Cost).Append(0).Min(), 1e-9);
            Assert.All(priced, route => Assert.Equal(Reduced(route.Column, cuts), route.Cost, 1e-9));
            var kept = labeller.Below(arcs, prices, limit)!;
            Assert.All(below, route => Assert.True(kept.Holds(route.Path)));
            var enumeration = new Enumeration(network, labeller, new(network.Nodes, 1), prices);
            foreach (var most in (double[])[limit - (gap / 2), limit])
            {
                var pool = enumeration.Below(kept, most, 100_000, isTrial: most < limit)!.Columns(graph).ToList();
                Assert.All(pool, route => Assert.True(context.Problem.IsFeasible(route.Stops.ToArray())));
                Assert.Equal(pool.Count, pool.Distinct().Count());
                Assert.Equal(CheapestBySet(below.Where(route => Reduced(route, full) < most)), CheapestBySet(pool));
            }

            List<Column> starts = [.. routes.OrderByDescending(prices.Of).Take(20)];
            var near = new NgRoutes(proof, labeller, new(network.Nodes, 1), [arcs]).Near(starts, prices);
            Assert.All(near, route => Assert.True(context.Problem.IsFeasible(route.Stops.ToArray())));
            Assert.InRange(near.Zip(starts).Count(pair => prices.Of(pair.First) < prices.Of(pair.Second)), 1, starts.Count);
        }
    }

    private static List<(string Customers, double Cost)> CheapestBySet(IEnumerable<Column> routes) =>
        [.. routes.GroupBy(route => string.Join(',', route.Path.Order()))
            .Select(same => (same.Key, Math.Round(same.Min(route => route.Cost), 6))).Order()];

    private static IEnumerable<int[]> Sequences(double[] demands, int[] start, double room) =>
        Enumerable.Range(1, demands.Length).Where(next => demands[next - 1] <= room && !start.Contains(next))
            .Select(int[] (next) => [.. start, next])
            .SelectMany(longer => Sequences(demands, longer, room - demands[longer[^1] - 1]).Prepend(longer));

    private static RankOneCut DrawCut(Random random, int nodes)
    {
        var (parts, numerators) = Patterns[random.Next(Patterns.Length)];
        var customers = Enumerable.Range(1, nodes - 1).OrderBy(_ => random.Next()).Take(9).ToList();
        var shares = new Multipliers(parts, [.. customers.Zip(numerators).Order()]);
        var arcs = customers.SelectMany(_ => customers, (from, to) => (from, to))
            .Where(arc => arc.from != arc.to && random.Next(4) == 0);
        return new(nodes, shares, new(nodes, shares, [.. arcs], (MemoryScope)random.Next(3)));
    }
}
