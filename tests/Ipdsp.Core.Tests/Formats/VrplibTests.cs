using Ipdsp.Core.Formats;
using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

public sealed class VrplibTests
{
    // Customers 2 and 3 in one route (1 + 4 + 5), and customer 4 alone (4 + 4).
    private const string Solution = "Route #1: 1 2\nRoute #2: 3\nCost 18\n";

    [Theory]
    [InlineData("FULL_MATRIX", "9 1 2 3 1 9 4 5 2 4 9 6 3 5 6 9")]
    [InlineData("UPPER_ROW", "1 2 3 4 5 6")]
    [InlineData("LOWER_COL", "1 2 3\n4 5\n6")]
    [InlineData("LOWER_ROW", "1 2 4 3 5 6")]
    [InlineData("UPPER_COL", "1 2 4 3 5 6")]
    [InlineData("UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0")]
    [InlineData("LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0")]
    [InlineData("LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0")]
    [InlineData("UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0")]
    public void Every_explicit_format_gives_the_same_matrix(string format, string weights) =>
        Assert.Equal([0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0], Times(Read(Explicit(format, weights), "a.vrp")));

    [Theory]
    [InlineData("EUC_2D", null, 1)]
    [InlineData("CEIL_2D", null, 2)]
    [InlineData("EXACT_2D", null, 1.414214)]
    [InlineData("EUC_2D", Rounding.None, 1.414214)]
    public void The_root_of_two_is_rounded_as_told(string type, Rounding? rounding, double expected) =>
        Assert.Equal(expected, Read(Vrp.With("EUC_2D", type), "a.vrp", new() { Rounding = rounding }).TravelCost(0, 1), 6);

    [Theory]
    [InlineData(" : ", ":")]
    [InlineData(" : ", "\t")]
    [InlineData(" : ", " = ")]
    [InlineData("\n", " \t\r")]
    [InlineData("_SECTION", "_section :")]
    [InlineData("_", " ")]
    [InlineData("DEPOT_SECTION\n1\n-1\nEOF", "")]
    public void Spelling_changes_nothing(string old, string replacement) =>
        Assert.Equal(Written(Read(Vrp, "a.vrp")), Written(Read(Vrp.With(old, replacement), "a.vrp")));

    [Fact]
    public void Keys_may_follow_the_sections()
    {
        var instance = Read(Vrp.With("DIMENSION : 4\n", "").With("EOF", "VEHICLES: 2\nSERVICE_TIME: 7\nDIMENSION: 4"), "a.txt");
        Assert.Equal(
            (new Fleet(10, 0, 2), new Customer("4", 6, 0, 7, new Point(2, 3))),
            (instance.VehicleTypes[0], instance.Customers[2]));
    }

    [Fact]
    public void The_depot_may_be_any_node()
    {
        var text = Explicit("FULL_MATRIX", "0 1 2 3 4 0 5 6 7 8 0 9 10 11 12 0").With("1 0\n2 4\n3 5", "1 5\n2 4\n3 0").With(
            "1\n-1", "3\n-1");
        var instance = Read(text, "a.vrp");
        Assert.Equal(["1", "2", "4"], instance.Customers.Select(customer => customer.Id));
        Assert.Equal([0, 7, 8, 9, 2, 0, 1, 3, 5, 4, 0, 6, 12, 10, 11, 0], Times(instance));
        Assert.Empty(Check(instance, "Route #1: 0 1\nRoute #2: 3\nCost 34").Faults); // 7 + 1 + 5, and 9 + 12.
    }

    [Fact]
    public void Shelf_life_and_processing_can_be_laid_over()
    {
        var instance = Read(Vrp, "a.vrp", new() { ShelfLife = 30, TimePerUnit = 0.5, FixedCost = 9, Vehicles = 3 });
        Assert.Equal(
            (30, 2.5, new Fleet(10, 9, 3)), (instance.ShelfLife, instance.Customers[1].ProcessingTime, instance.VehicleTypes[0]));
    }

    [Theory]
    [InlineData("EOF", "MUTUALLY_EXCLUSIVE_GROUP_SECTION", "line 19: MUTUALLY_EXCLUSIVE_GROUP_SECTION sets groups")]
    [InlineData("EOF", "DRAFT_LIMIT_SECTION", "\"DRAFT_LIMIT_SECTION\" is not a key")]
    [InlineData("CVRP", "OVRP", "line 2: TYPE \"OVRP\"")]
    [InlineData("EUC_2D", "GEO", "line 4: EDGE_WEIGHT_TYPE \"GEO\"")]
    [InlineData("1\n-1", "1\n2\n-1", "Node 2 is the depot, so its demand")]
    [InlineData("4 6\n", "", "DEMAND_SECTION lacks node 4")]
    [InlineData("4 6", "3 6", "line 15: Node 3 is a duplicate")]
    [InlineData("4 6", "4 -6", "line 15: A value of DEMAND_SECTION")]
    [InlineData("4 6", "4 nan", "line 15: \"nan\" is not a number")]
    [InlineData("4 2 3", "4 2 3 1", "line 10: A line of NODE_COORD_SECTION")]
    [InlineData("CAPACITY : 10\n", "", "CAPACITY is missing")]
    public void What_is_not_modelled_or_not_sound_is_refused_by_name(string old, string replacement, string message) =>
        Assert.Contains(message, Refusal(() => Read(Vrp.With(old, replacement), "a.vrp")), StringComparison.Ordinal);

    [Fact]
    public void A_solution_is_written_as_it_was_read()
    {
        var instance = Read(Vrp, "a.vrp");
        Assert.Equal(
            Solution, SolutionFile.Write(ReadSolution(instance, Solution + "Time 0.5"), instance, InstanceFormat.Vrplib));
    }

    [Theory]
    [InlineData("Cost 18", "Cost 19", "said to cost 19, but costs 18")]
    [InlineData(": 3", ": 3 7", "\"number 7\", who is not a customer")]
    [InlineData("1 2", "1", "\"3\" is not visited")]
    public void A_false_solution_fails_the_check(string old, string replacement, string fault) =>
        Assert.Contains(fault, Check(Read(Vrp, "a.vrp"), Solution.With(old, replacement)).Faults[0], StringComparison.Ordinal);

    // Unrounded, the routes cost 1.41421 + 3.60555 + 5 + 2 x 3.60555 = 17.23087.
    [Theory]
    [InlineData("17.23", true)]
    [InlineData("17.231", true)]
    [InlineData("17.230", false)]
    public void A_stated_cost_holds_to_its_last_digit(string cost, bool isValid) =>
        Assert.Equal(isValid, Check(Read(Vrp.With("EUC", "EXACT"), "a.vrp"), Solution.With("18", cost)).IsValid);

    private static string Explicit(string format, string weights) =>
        Vrp.With("EUC_2D", $"EXPLICIT\nEDGE_WEIGHT_FORMAT: {format}\nEDGE_WEIGHT_SECTION\n{weights}");

    private static Plan ReadSolution(Instance instance, string text) =>
        PlanInput.Read(InputFile.FromBytes(Bytes(text), "a.sol"), instance, InstanceFormat.Vrplib).Plan;

    private static Verdict Check(Instance instance, string text) => PlanChecker.Check(instance, ReadSolution(instance, text));
}
