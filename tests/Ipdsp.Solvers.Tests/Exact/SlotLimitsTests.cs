using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Exact;

namespace Ipdsp.Solvers.Tests.Exact;

/// <summary>Labels have room for only some of a day's limits. These are the ones that they must not leave out.</summary>
public sealed class SlotLimitsTests
{
    private static readonly Fleet Van = new([10, 10, 10], 0) { Name = "van" };
    private static readonly double[][] Loads = [[6, 1, 1], [6, 1, 1], [1, 5.5, 1], [1, 5.5, 1], [1, 1, 4], [1, 1, 4]];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Beside_a_long_shelf_life_labels_keep_to_two_measures_of_load(bool hasWindows)
    {
        var day = Day(shelfLife: 500, hasWindows, Van);

        Assert.Equal([false, false, true], [Admits(day, 1, 2), Admits(day, 3, 4), Admits(day, 1, 3)]);
    }

    [Fact]
    public void A_shelf_life_that_is_scarcer_than_the_second_measure_keeps_its_place()
    {
        var day = Day(shelfLife: 35, hasWindows: true, Van);

        Assert.Equal([false, true], [Admits(day, 1, 3, 5, 6), Admits(day, 1, 3, 5)]);
    }

    // Enumeration would otherwise drop a sequence that stays fresh for a cheaper one that spoils.
    [Fact]
    public void Without_deadlines_labels_keep_to_the_shelf_life_however_scarce_the_room()
    {
        var day = Day(shelfLife: 125, hasWindows: false, Van, outward: 100);

        Assert.Equal([false, true], [Admits(day, 1, 3, 5), Admits(day, 1, 3)]);
    }

    [Fact]
    public void Each_type_of_vehicle_has_its_own_scarcest_measure()
    {
        var day = Day(shelfLife: 35, hasWindows: true, Van with { Capacity = [20, 20, 7] },
            other: Van with { Name = "truck", Capacity = [21, 100, 100] });

        Assert.Equal([false, true], [Admits(day, 5, 6), Admits(day, 1, 2)]);
    }

    private static Instance Day(double shelfLife, bool hasWindows, Fleet type, Fleet? other = null, double outward = 1)
    {
        var orders = Loads.Select((load, index) => new Customer($"c{index + 1}", [.. load], 10)
        {
            Window = hasWindows ? new(0, 1_000) : null,
        });
        var nodes = Enumerable.Range(0, Loads.Length + 1).ToList();
        var roads = Travel.Matrix([.. nodes.Select(from =>
            nodes.Select(to => from == to ? 0 : from == 0 ? outward : 1).ToArray())]);
        return new("loads", orders, type, shelfLife, null, roads) { VehicleTypes = other is null ? [type] : [type, other] };
    }

    // For the first type of vehicle.
    private static bool Admits(Instance day, params int[] stops)
    {
        var outline = new DayOutline(new DayProblem(day), double.PositiveInfinity);
        var limits = new SlotLimits(outline, outline.Problem.Types[0], 0, double.PositiveInfinity);
        return limits.ToResources(new()).Follow([0, .. stops, 0]).Overruns == 0;
    }
}
