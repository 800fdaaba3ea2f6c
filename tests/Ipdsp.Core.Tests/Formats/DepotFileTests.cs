using Ipdsp.Core.Formats;
using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

/// <summary>VRPLIB's files with several depots, allowed clients and pickups.</summary>
public sealed class DepotFileTests
{
    // The depots are nodes 1 and 3, at 0 and 20 on a line. The customers lie at 4 and 17.
    private const string Depots = """
        TYPE: MDVRPTW
        EDGE_WEIGHT_TYPE: EUC_2D
        DIMENSION: 4
        VEHICLES: 2
        CAPACITY: 10
        VEHICLES_MAX_DISTANCE: 40
        NODE_COORD_SECTION
        1 0 0
        2 4 0
        3 20 0
        4 17 0
        LINEHAUL_SECTION
        # A comment.
        1 0
        2 6
        3 0
        4 5
        BACKHAUL_SECTION
        1 0
        2 0
        3 0
        4 7
        TIME_WINDOW_SECTION
        1 0 90
        2 0 80
        3 5 70
        4 0 60
        VEHICLES_DEPOT_SECTION
        1 1
        2 3
        VEHICLES_RELOAD_DEPOT_SECTION
        1 1
        2 3
        VEHICLES_ALLOWED_CLIENTS_SECTION
        1 2
        2 2 4
        DEPOT_SECTION
        1
        3
        EOF
        """;

    private const string Combined = """
        TYPE : VRPSPD
        DIMENSION : 2
        CAPACITY : 9
        DISTANCE : 0
        EDGE_WEIGHT_TYPE : EUC_2D
        NODE_COORD_SECTION
        1 0 0
        2 3 4
        PICKUP_AND_DELIVERY_SECTION
        1 0 0 1000 0 0 0
        2 99 10 20 3 7 5
        """;

    [Fact]
    public void Each_vehicle_has_its_depot_with_its_hours_and_the_clients_that_it_may_serve()
    {
        var day = Read(Depots, "a.vrp");

        Assert.Equal([("1", 0), ("3", 20)], day.Plants.Select(plant => (plant.Id, plant.Position!.Value.X)));
        var first = new Fleet(10, Count: 1) { Name = "type 1", Trips = null, Plant = "1", Shift = new(0, 90), MaxDistance = 40 };
        Assert.Equal(
            [first, first with { Name = "type 2", Plant = "3", Shift = new(5, 70), Skills = ["access 1"] }], day.VehicleTypes);
        Assert.Equal(
            new Customer(
                "4", 5, Position: new(17, 0))
            { Window = new(0, 60), Pickup = 7, Skills = ["access 1"] }, day.Customers[1]);
    }

    [Theory]
    [InlineData("Route #1: 1\nRoute #2: 3\nCost 14", null)]
    [InlineData("Route #2: 3 2 1\nCost 38", null)]
    [InlineData("Route #2: 3 0 1", "visits \"number 0\", who is not a customer")]
    [InlineData("Route #1: 3\nRoute #2: 1", "needs the skill \"access 1\"")]
    public void A_route_is_that_of_its_vehicle_whose_own_depot_starts_its_next_trip(string routes, string? fault)
    {
        var verdict = Solution(Read(Depots, "a.vrp"), routes, InstanceFormat.Vrplib).Check();

        Assert.True(fault is null ? verdict.IsValid : verdict.Faults.Any(each => each.Contains(fault, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(InstanceFormat.Vrplib, "Route #2: 3 2 1")]
    [InlineData(InstanceFormat.Json, "Route #2: 3 1 2")]
    public void A_solution_is_written_as_it_was_read(InstanceFormat format, string route)
    {
        var day = Read(Depots, "a.vrp");

        var written = SolutionFile.Write(Solution(day, $"{route}\nCost 38", format).Plan, day, format);

        Assert.Equal($"Route #1: \n{route}\nCost 38\n", written);
    }

    [Fact]
    public void What_is_written_reads_back_with_the_depots_first()
    {
        var day = Read(Depots, "a.vrp");
        using var text = new StringWriter();

        VrplibWriter.Write(day, text);
        var back = Read(text.ToString(), "b.vrp");

        Assert.Null(VrplibWriter.Refusal("x", day));
        Assert.Equal(
            day.Customers.Select(order => order with { Id = "" }), back.Customers.Select(order => order with { Id = "" }));
        Assert.Equal([day.VehicleTypes[0], day.VehicleTypes[1] with { Plant = "2" }], back.VehicleTypes);
    }

    [Fact]
    public void The_section_of_LKH_has_the_pickup_before_the_delivery()
    {
        var day = Read(Combined, "a.vrp");

        Assert.Equal(new Customer("2", 5, 0, 3, new(3, 4)) { Window = new(10, 20), Pickup = 7 }, day.Customers[0]);
        Assert.Equal(new Fleet(9) { Shift = new(0, 1000) }, day.VehicleTypes[0]);
    }

    [Fact]
    public void Thousandths_round_the_limit_on_distance_too()
    {
        var day = Read(Depots.With("2 4 0", "2 1 1"), "a.vrp", new() { Rounding = Rounding.Thousandths });

        Assert.Equal((1.414, 1.414), (day.TravelTime(0, 2), Read(Written(day), "a.json").Distance(0, 2)));
    }

    [Theory]
    [InlineData(Depots, "2 3\nVEHICLES_RELOAD", "2 2\nVEHICLES_RELOAD",
        "line 30: VEHICLES_DEPOT_SECTION names node 2, which is no depot")]
    [InlineData(Depots, "2 3\nVEHICLES_ALLOWED", "2 1\nVEHICLES_ALLOWED", "line 33: VEHICLES_RELOAD_DEPOT_SECTION names another")]
    [InlineData(Depots, "VEHICLES_DEPOT_SECTION\n1 1\n2 3\n", "", "VEHICLES_DEPOT_SECTION must say where each vehicle is")]
    [InlineData(Depots, "2 2 4", "2 2 5", "line 36: VEHICLES_ALLOWED_CLIENTS_SECTION must list nodes, from 1 to 4")]
    [InlineData(Depots, "MDVRPTW", "VRPB", "line 1: TYPE VRPB puts all deliveries of a route before its pickups")]
    [InlineData(Combined, "VRPSPD", "PDPTW", "line 1: TYPE PDPTW has shipments between two customers")]
    [InlineData(Combined, "VRPSPD", "VRPTW", "Shipments between two customers are not modelled")]
    [InlineData(Combined, "DISTANCE : 0", "DISTANCE : 50", "DISTANCE together with PICKUP_AND_DELIVERY_SECTION")]
    public void What_is_not_sound_or_not_modelled_is_refused_by_name(
        string file, string old, string replacement, string message) =>
        Assert.Contains(message, Refusal(() => Read(file.With(old, replacement), "a.vrp")), StringComparison.Ordinal);

    private static GivenPlan Solution(Instance day, string text, InstanceFormat format) =>
        PlanInput.Read(InputFile.FromBytes(Bytes(text), "a.sol"), day, format);
}
