using System.Text;
using Ipdsp.Core.Formats;

namespace Ipdsp.Core.Tests.Formats;

public sealed class VrplibWriterTests
{
    private static readonly Customer[] Orders = [new("Café", 3, Position: new(1.5, 2)), new("B", 4, Position: new(-7, 9))];

    [Fact]
    public void A_plain_instance_has_the_lines_of_an_X_instance() => Assert.Equal(
        "NAME : instance\nCOMMENT : ipdsp\nTYPE : CVRP\nDIMENSION : 3\nEDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : 9\n"
            + "NODE_COORD_SECTION\n1 0 0\n2 1.5 2\n3 -7 9\nDEMAND_SECTION\n1 0\n2 3\n3 4\nDEPOT_SECTION\n1\n-1\nEOF\n",
        Text(new Instance("a\nb", Orders, new Fleet(9), null, new(0, 0), Travel.Euclidean(Rounding.Nearest))));

    [Fact]
    public void Every_mix_of_the_rules_that_it_states_reads_back_as_the_same_problem()
    {
        var used = Rules.None;
        for (var seed = 0; seed < 300; seed++)
        {
            var day = Draw(new Random(seed));
            used |= day.Rules;

            var back = InstanceFile.ReadContent(Encoding.UTF8.GetBytes(Text(day)), "a.vrp");

            Assert.Null(VrplibWriter.Refusal("s", day));
            Assert.Equal(Facts(day), Facts(back));
        }

        Assert.Equal(8, int.PopCount((int)used));
    }

    [Fact]
    public void What_it_cannot_state_is_refused_by_name()
    {
        var plain = new Instance("a", Orders, new Fleet(9), plant: new(0, 0));
        var early = new Fleet(9) { Name = "early", Shift = new(0, 5) };
        (Instance Day, string Named)[] cases =
        [
            (plain.WithShelfLife(5), "a shelf life"),
            (plain.WithOrders(order => order with { ProcessingTime = 1 }), "production times"),
            (plain.WithOrders(order => order with { SkipCost = 0 }), "free to leave out"),
            (plain.WithVehicles(early, new Fleet(9) { Name = "late" }), "shifts that differ"),
            (new("a", Orders, new Fleet(9), null, new(0, 0), null, Travel.Euclidean(Rounding.Up)), "costs apart from times"),
        ];

        Assert.All(cases, each => Assert.Contains(each.Named, VrplibWriter.Refusal("s", each.Day), StringComparison.Ordinal));
    }

    private static string Text(Instance instance)
    {
        using var text = new StringWriter();
        VrplibWriter.Write(instance, text);
        return text.ToString();
    }

    private static Instance Draw(Random random)
    {
        T? Maybe<T>(T value)
            where T : struct => random.Next(4) == 0 ? value : null;

        var orders = Enumerable.Range(1, 3).Select(node =>
            new Customer($"c{node}", random.Next(5), 0, Maybe(2.5) ?? 0, new(random.Next(40) / 3.0, random.Next(40)))
            {
                Window = Maybe(new TimeWindow(node, random.Next(2) == 0 ? 50 : double.PositiveInfinity)),
                Release = Maybe(3.0) ?? 0,
                SkipCost = Maybe(40.0),
            });
        var shift = Maybe(new TimeWindow(1, 99));
        var types = Enumerable.Range(1, random.Next(1, 3)).Select(type => new Fleet(5 + random.Next(2), Maybe(7.0) ?? 0, Maybe(2))
        {
            Name = $"t{type}",
            Shift = shift,
            Trips = Maybe(2) ?? (random.Next(5) == 0 ? null : 1),
            MaxDuration = Maybe(80.0),
            CostFactor = Maybe(1.5) ?? 1,
        });
        var travel = Travel.Euclidean(random.GetItems(Enum.GetValues<Rounding>(), 1)[0]);
        return new Instance("a", orders, new Fleet(1), null, new(0, 0), travel) { VehicleTypes = [.. types] };
    }

    // With each absent limit spelt out, as the file has it.
    private static List<object> Facts(Instance day)
    {
        var nodes = Enumerable.Range(0, 4).ToList();
        static (double, double) Hours(TimeWindow? window) => (window?.From ?? 0, Math.Min(window?.Until ?? 1e12, 1e12));
        return
        [
            .. nodes.SelectMany(_ => nodes, day.TravelTime),
            .. day.Customers.Select(
                order => (order.Demand, order.ServiceTime, Hours(order.Window), order.Release, order.SkipCost)),
            .. day.VehicleTypes.SelectMany(type => Enumerable.Repeat(
                (type.Capacity, type.FixedCost, type.CostFactor, type.MaxDuration ?? 1e12, type.Trips ?? 3, Hours(type.Shift)),
                type.Count ?? 3)),
        ];
    }
}
