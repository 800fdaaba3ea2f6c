using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Ipdsp.Core.Tests;

public sealed class InstanceGeneratorTests
{
    private static readonly double[] Nsls = [1.55, 4.56, 10];
    private static readonly int[] Seeds = [100, 781, 1663, 2219, 2873];

    // Digests of the numbers in the authors' 60 files (github.com/HerculesDantas/dissertation_data), in the order of Numbers.
    [Theory]
    [InlineData(5, "708D8B0423D87198B868BC6CFC7A0823")]
    [InlineData(7, "7B6BFD34087295CB83C89074735C2F6D")]
    [InlineData(10, "E95881814C1F2FFB31B1A8182172678C")]
    [InlineData(15, "DAED8782CE3461D84194A552A3749F04")]
    public void The_authors_seeds_give_their_files_to_the_last_bit(int customers, string digest)
    {
        double[] numbers =
            [.. Nsls.SelectMany(nsl => Seeds.SelectMany(seed => Numbers(InstanceGenerator.Generate(customers, nsl, seed))))];
        Assert.Equal(digest, Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes<double>(numbers)))[..32]);
    }

    [Theory]
    [InlineData(30, 100, 115.32, "")]
    [InlineData(30, 781, 113.46, "9")]
    [InlineData(30, 1663, 122.295, "")]
    [InlineData(30, 2219, 120.021667, "")]
    [InlineData(30, 2873, 114.235, "11")]
    [InlineData(50, 100, 111.755, "")]
    [InlineData(50, 781, 110.67, "47")]
    [InlineData(50, 1663, 119.536, "19 30")]
    [InlineData(50, 2219, 118.048, "39")]
    [InlineData(50, 2873, 113.553, "14")]
    public void The_repair_moves_just_the_unservable_and_says_so(int customers, int seed, double shelfLife, string unservable)
    {
        var warnings = new List<string>();
        var drawn = InstanceGenerator.Generate(customers, 1.55, seed, asDrawn: true, Assert.Fail);
        var repaired = InstanceGenerator.Generate(customers, 1.55, seed, warn: warnings.Add);
        Assert.Equal(shelfLife, drawn.ShelfLife!.Value, 6);
        Assert.Equal(unservable, string.Join(' ', repaired.Customers.Except(drawn.Customers).Select(customer => customer.Id)));
        Assert.Equal(unservable.Length > 0 ? 1 : 0, warnings.Count);
    }

    [Theory]
    [InlineData(50, 1663)]
    [InlineData(200, 1)]
    [InlineData(1000, 2)]
    [InlineData(10_000, 3)]
    public void A_repaired_instance_keeps_its_NSL_and_can_be_served(int customers, int seed)
    {
        var instance = InstanceGenerator.Generate(customers, 1.55, seed);
        var nodes = Enumerable.Range(1, customers).ToList();
        var unit =
            nodes.Average(node => instance.TravelTime(0, node)) + Math.Floor(
                instance.Customers.Average(order => order.Demand[0]));
        Assert.Equal(1.55, instance.ShelfLife!.Value / unit, 12);
        Assert.All(nodes, last => Assert.Contains(nodes.Prepend(0), first =>
            instance.OrderAt(last).ProcessingTime + instance.TravelTime(0, first) + instance.TravelTime(first, last)
                <= instance.ShelfLife));
    }

    [Theory]
    [InlineData(0, 1.55, "at least 1")]
    [InlineData(10_001, 1.55, "10,000")]
    [InlineData(10, double.NaN, "above 0")]
    [InlineData(10, 0.3, "takes longer to make")]
    public void What_cannot_be_generated_is_refused(int customers, double nsl, string message) => Assert.Contains(
        message, Assert.Throws<InputException>(() => InstanceGenerator.Generate(customers, nsl, 1))
            .Message, StringComparison.Ordinal);

    private static IEnumerable<double> Numbers(Instance instance)
    {
        var nodes = Enumerable.Range(0, instance.Customers.Count + 1).ToList();
        var arcs = nodes.SelectMany(from => nodes.Where(to => to != from).Select(to => (From: from, To: to))).ToList();
        return
        [
            instance.ShelfLife!.Value, instance.VehicleTypes[0].Capacity[0], instance.VehicleTypes[0].FixedCost,
            .. instance.Customers.SelectMany(
                order => new[] { order.Position!.Value.X, order.Position.Value.Y, order.Demand[0], order.ProcessingTime }),
            .. arcs.Select(arc => instance.TravelTime(arc.From, arc.To)),
            .. arcs.Select(arc => instance.TravelCost(arc.From, arc.To)),
        ];
    }
}
