using Ipdsp.Core.Formats;
using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

/// <summary>Solomon's files, and VRPLIB's with more than capacities.</summary>
public sealed class RichRoutingTests
{
    // Vehicle 1 goes to nodes 2 and 3 in a trip each, at 7 + 2 + 10. Vehicle 3 goes to node 4, at 20 + 3 x 8.
    private const string Solution = "Route #1: 1 0 2\nRoute #2: \nRoute #3: 3\nCost 63\n";

    [Fact]
    public void A_Solomon_file_gives_windows_service_and_the_depots_hours()
    {
        var warnings = new List<string>();

        var day = Read(Solomon, "c1.txt", warnings: warnings);

        Assert.Equal(new Fleet(30, Count: 2) { Shift = new(0, 200) }, day.VehicleTypes[0]);
        Assert.Equal(new Customer("2", 20, 0, 9, new(1, 1)) { Window = new(50, 80) }, day.Customers[1]);
        Assert.Contains("--rounding dimacs", Assert.Single(warnings), StringComparison.Ordinal);
        Assert.Equal(1.4, Read(Solomon, "c1.txt", new() { Rounding = Rounding.Dimacs }).TravelTime(0, 2));
    }

    [Theory]
    [InlineData("50  80", "90  80", "line 10: The window closes at 80, before it opens at 90.")]
    [InlineData("80  9", "80", "line 10: This line must hold 7 numbers")]
    [InlineData("2  1  1", "1  1  1", "line 10: Customer 1 is a duplicate.")]
    [InlineData("2  30", "0  30", "line 4: The number of vehicles")]
    public void A_fault_in_a_Solomon_file_is_named_by_its_line(string old, string replacement, string message) =>
        Assert.Contains(message, Refusal(() => Read(Solomon.With(old, replacement), "c1.txt")), StringComparison.Ordinal);

    [Fact]
    public void Every_section_of_a_rich_file_is_read()
    {
        var day = Read(RichVrp, "a.vrp");

        var small = new Fleet(10, 7, 2) { Name = "type 1", Trips = 2, Shift = new(0, 100) };
        Assert.Equal([small, small with { Name = "type 2", Capacity = 20, FixedCost = 20, Count = 1, CostFactor = 3 }],
            day.VehicleTypes);
        Assert.Equal(
            [(new(0, 5), 0, null), (new(20, 30), 15, null), (new TimeWindow(0, 90), 0, 50)],
            day.Customers.Select(order => (order.Window!.Value, order.Release, order.SkipCost)));
    }

    [Fact]
    public void DISTANCE_limits_driving_and_service_together()
    {
        var day = Read(Vrp.With("EOF", "DISTANCE: 13\nSERVICE_TIME: 2"), "a.vrp");

        var faults = ReadSolution(day, "Route #1: 1 2\nRoute #2: 3").Check().Faults;

        Assert.Equal(["Route 1: its vehicle is on duty for at least 14, but its maxDuration is 13."], faults);
    }

    [Theory]
    [InlineData("EOF", "DISTANCE: 13", "DISTANCE together with TIME_WINDOW_SECTION")]
    [InlineData("EOF", "BACKHAUL_SECTION", "BACKHAUL_SECTION lacks node 1")]
    [InlineData("EOF", "VEHICLES_ALLOWED_CLIENTS_SECTION\n1 2\n2 2 4\n3", "lets no vehicle serve node 3")]
    [InlineData("VEHICLES: 3\n", "", "CAPACITY_SECTION needs VEHICLES")]
    [InlineData("3 20 30", "3 40 30", "The window closes at 30, before it opens at 40.")]
    [InlineData("DEPOT_SECTION\n1 1", "DEPOT_SECTION\n1 2", "names another node than the vehicle's depot")]
    public void What_is_not_modelled_or_not_sound_is_refused_by_name(string old, string replacement, string message) =>
        Assert.Contains(message, Refusal(() => Read(RichVrp.With(old, replacement), "a.vrp")), StringComparison.Ordinal);

    [Fact]
    public void A_solution_with_trips_and_types_is_written_as_it_was_read()
    {
        var day = Read(RichVrp, "a.vrp");

        var plan = ReadSolution(day, Solution).Plan;

        Assert.Empty(PlanChecker.Check(day, plan).Faults);
        Assert.Equal([("type 1", 1), ("type 1", 1), ("type 2", 1)],
            plan.Routes.Select(route => (route.VehicleType, route.Vehicle)));
        Assert.Equal(Solution, SolutionFile.Write(plan, day, InstanceFormat.Vrplib));
    }

    [Theory]
    [InlineData("63", "630", null)]
    [InlineData("63", "631", "said to cost 631, but costs 63")]
    [InlineData("Route #3: 3\nCost 63", "Cost 69", null)]
    [InlineData("1 0 2", "2 0 1", "its window closes at 5")]
    public void A_solution_may_lose_a_prize_or_count_in_tenths_but_not_break_a_rule(string old, string replacement, string? fault)
    {
        var day = Read(RichVrp, "a.vrp");

        var faults = ReadSolution(day, Solution.With(old, replacement)).Check().Faults;

        Assert.Equal(fault is null ? 0 : 1, faults.Count);
        Assert.Contains(fault ?? "", string.Concat(faults), StringComparison.Ordinal);
    }

    private static GivenPlan ReadSolution(Instance day, string text) =>
        PlanInput.Read(InputFile.FromBytes(Bytes(text), "a.sol"), day, InstanceFormat.Vrplib);
}
