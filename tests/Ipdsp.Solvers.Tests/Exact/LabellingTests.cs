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
    public void Pricing_fixing_and_enumeration_see_what_the_rows_say_of_every_route(int seed)
    {
        var random = new Random(seed);
        var instance = InstanceGenerator.Generate(7, 2 + seed, seed);
        using var context = new SolveContext(instance, new ExactMethod(), new(), default);
        var network = new RouteNetwork(context.Problem);
        var labeller = new Labeller(new RouteProof(context, network, new() { Neighbours = 6 }, double.PositiveInfinity));
        var graph = network.Graphs[0];
        while (graph.Resources.Forgetting.Learn(uint.MaxValue, mostAge: 0))
        {
        }

        List<Column> routes = [.. Sequences([]).Where(stops => context.Problem.IsFeasible(stops))
            .Select(stops => graph.ColumnOf([0, .. stops, 0]))];
        for (var round = 0; round < 10; round++)
        {
            RankOneCut[] cuts = [.. Enumerable.Range(0, 30).Select(_ => DrawCut(random, network.Nodes))];
            var duals = new Duals(
                [0, .. Enumerable.Range(0, 7).Select(_ => 100 + (300 * random.NextDouble()))],
                Array.ConvertAll(cuts, _ => -20 * random.NextDouble()));
            double Reduced(Column route, IEnumerable<RankOneCut> rows) => route.Cost - route.Path.Sum(node => duals.Visits[node])
                - rows.Select((cut, row) => duals.Rows[row] * cut.Coefficient(route)).Sum();
            var (prices, arcs) = (new Prices(network, cuts, duals), ArcSet.Usable(graph, double.PositiveInfinity));
            var full = Array.ConvertAll(cuts, cut => cut.WithFullMemory());
            var (inPool, least) = (new Prices(network, full, duals), routes.Min(route => Reduced(route, cuts)));
            var below = routes.FindAll(route => Reduced(route, cuts) < least + 40);

            Assert.All(below, route => Assert.Equal(Reduced(route, cuts), prices.Of(route), 1e-9));
            Assert.All(below, route => Assert.Equal(Reduced(route, full), inPool.Of(route), 1e-9));
            Assert.Equal(Math.Min(0, least), labeller.Price(arcs, prices, Effort.Exact, room: 5)!.Least, 1e-9);
            var kept = labeller.Below(arcs, prices, least + 40)!;
            Assert.All(below, route => Assert.True(kept.Holds(route.Path)));
            var pool = new Enumeration(network, labeller, new(network, 1)).Below(kept, prices, least + 40, most: 100_000)!;
            Assert.All(pool, route => Assert.InRange(Reduced(route, cuts), least - 1e-9, least + 40 + 1e-9));
            Assert.Contains(pool, route => route.Stops.ToArray().ToHashSet().SetEquals(below.MinBy(prices.Of)!.Stops.ToArray()));
        }
    }

    [Fact]
    public void Bits_are_carried_alike_with_and_without_the_processors_help()
    {
        var random = new Random(1);
        ulong Mask(int bits) =>
            Enumerable.Range(0, 64).OrderBy(_ => random.Next()).Take(bits).Aggregate(0UL, (mask, bit) => mask | (1UL << bit));
        for (var bits = 0; bits <= 64; bits++)
        {
            var (carry, held) = (new Carry(Mask(bits), Mask(bits)), Mask(random.Next(65)));

            Assert.Equal(carry.Of(held), carry.BitByBit(held));
            Assert.Equal(held & carry.From, carry.Reversed.BitByBit(carry.BitByBit(held)));
        }
    }

    private static IEnumerable<int[]> Sequences(int[] start) => Enumerable.Range(1, 7).Except(start)
        .Select(int[] (next) => [.. start, next]).SelectMany(longer => Sequences(longer).Prepend(longer));

    private static RankOneCut DrawCut(Random random, int nodes)
    {
        var (parts, numerators) = Patterns[random.Next(Patterns.Length)];
        var customers = Enumerable.Range(1, nodes - 1).OrderBy(_ => random.Next()).ToList();
        var shares = new Shares(parts, [.. customers.Zip(numerators).Order()]);
        var arcs = customers.SelectMany(_ => customers, (from, to) => (from, to))
            .Where(arc => arc.from != arc.to && random.Next(4) == 0);
        return new(nodes, shares, new(nodes, shares, [.. arcs], (Breadth)random.Next(3)));
    }
}
