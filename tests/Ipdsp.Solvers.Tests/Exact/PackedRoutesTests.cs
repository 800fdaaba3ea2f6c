using Ipdsp.Solvers.Exact;

namespace Ipdsp.Solvers.Tests.Exact;

public sealed class PackedRoutesTests
{
    // Up to 256 nodes a stop takes one byte.
    [Theory]
    [InlineData(3)]
    [InlineData(40)]
    [InlineData(256)]
    [InlineData(257)]
    public void Routes_of_every_length_come_back_as_they_were_last_written(int nodes)
    {
        var (random, packed) = (new Random(nodes), new PackedRoutes(nodes));
        ushort[] Draw(int length) =>
            [.. Enumerable.Range(1, nodes - 1).Select(node => (ushort)node).OrderBy(_ => random.Next()).Take(length)];
        var routes = Enumerable.Range(0, 1_000).Select(index => Draw(1 + (index % (nodes - 1)))).ToList();
        var places = routes.ConvertAll(route => packed.Add(route));
        for (var index = 0; index < routes.Count; index += 3)
        {
            packed.Write(places[index], routes[index] = Draw(routes[index].Length));
        }

        List<ushort[]> inTurn = [];
        List<ushort[]> sample = [];
        packed.ForEach(stops => inTurn.Add(stops.ToArray()));
        packed.ForEach(stops => sample.Add(stops.ToArray()), oneIn: 7);

        Assert.Equal(routes, inTurn);
        Assert.Equal(routes.Where((_, index) => index % 7 == 0), sample);
        Assert.Equal(routes, places.ConvertAll(place => packed[place].ToArray()));
    }
}
