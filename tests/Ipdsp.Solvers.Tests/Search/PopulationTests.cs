using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Tests.Search;

public sealed class PopulationTests
{
    [Fact]
    public void An_exchange_of_routes_loses_no_customer_and_repeats_none()
    {
        var random = new Random(1);
        for (var round = 0; round < 500; round++)
        {
            var customers = random.Next(1, 60);
            Member Draw() =>
                new([.. Enumerable.Range(1, customers).OrderBy(_ => random.Next()).Chunk(random.Next(1, 9))], 1, customers + 1);
            var (host, donor, centre) = (Draw(), Draw(), random.Next(1, customers + 1));

            var exchange = new RouteExchange(host, donor, centre, size: random.Next(customers));

            var routes = exchange.Routes();
            Assert.Equal(Enumerable.Range(1, customers), routes.SelectMany(route => route).Concat(exchange.Unserved()).Order());
            Assert.Contains(donor.Routes[donor.RouteOf[centre]], routes);
            Assert.Equal(exchange.Seam().Length, exchange.SeamLength);
        }
    }

    [Fact]
    public void A_child_is_turned_away_if_it_would_crowd_a_cheaper_member()
    {
        Member Plan(double cost, params int[][] routes) => new(routes, cost, nodes: 7);
        var (best, host) = (Plan(10, [1, 2, 3], [4, 5, 6]), Plan(30, [1, 4], [2, 5], [3, 6]));
        var (twin, stranger) = (Plan(20, [3, 2, 1], [4, 6, 5]), Plan(20, [6, 1], [2, 4], [5, 3]));
        var population = new Population();
        population.Add([best, host]);

        population.Replace(1, twin, leastDistance: 4);
        Assert.Same(host, population[1]);
        population.Replace(1, stranger, leastDistance: 4);
        Assert.Same(stranger, population[1]);
    }
}
