using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

public sealed class DantasReaderTests
{
    [Fact]
    public void The_repeated_plant_is_folded_into_the_first()
    {
        var instance = Read(Dantas, "folder/two.txt");
        Assert.Equal(
            [new Customer("1", 0, 0, 1, new Point(53, 54)), new Customer("2", 7, 14, 0, new Point(50, 46))], instance.Customers);
        Assert.Equal([0, 5, 4, 5, 0, 8, 4, 8, 0], Times(instance));
        Assert.Equal((9, 6), (instance.TravelCost(1, 2), instance.TravelCost(1, 0)));
        Assert.Equal(
            ("two", 23, 2, new Fleet(8.5, 250)),
            (instance.Name, instance.ShelfLife, instance.NominalNsl, instance.VehicleTypes[0]));
    }

    [Fact]
    public void Another_shelf_life_ends_the_nominal_NSL() =>
        Assert.Null(Read(Dantas, "a.txt", new() { ShelfLife = 50 }).NominalNsl);

    [Theory]
    [InlineData("[23.0]", "[23.0, 30]", "line 15: \"Product shelf-life\" has 2 numbers")]
    [InlineData("Vehicle fixed cost: 250", "", "\"Vehicle fixed cost\" is missing")]
    [InlineData("8.5", "nan", "line 9: \"nan\" is not a number")]
    public void A_fault_is_named(string old, string replacement, string message) =>
        Assert.Contains(message, Refusal(() => Read(Dantas.With(old, replacement), "a.txt")), StringComparison.Ordinal);
}
