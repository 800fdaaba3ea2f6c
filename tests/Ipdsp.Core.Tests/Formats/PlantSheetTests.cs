using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

/// <summary>The ways in which sheets name several plants.</summary>
public sealed class PlantSheetTests
{
    private const string Shops = "Shop,Lat,Lon,Crates,Baking time\nA,52.1,5,1,4\nB,52.2,5.1,2,6\n";
    private const string TwoDepots = Shops + "North depot,52.3,5,,\nSouth depot,52,5,,\n";
    private const string Vans = "Vehicle,Capacity,Depot\nVan,9,south depot\nBike,3,North Depot";

    private static readonly (string, string) Plants =
        ("Depots", "Depot,Lat,Lon,Opens,Closes\nNorth,52.3,5,05:00,09:00\nSouth,52,5,,");

    [Fact]
    public void Each_row_of_a_depot_is_a_plant_with_its_own_lines_and_the_vehicles_that_name_it()
    {
        var day = Of(TwoDepots).WithFleet(Vans).With("lines", "2").Read();

        Assert.Equal(
            [("North depot", 52.3), ("South depot", 52)], day.Plants.Select(plant => (plant.Id, plant.Position!.Value.Y)));
        Assert.Equal(["South depot", "North depot"], day.VehicleTypes.Select(type => type.Plant));
        Assert.Equal([("North depot", 2), ("South depot", 2)], day.Production.LineTypes.Select(kind => (kind.Plant, kind.Count)));
    }

    [Fact]
    public void Vehicles_that_name_no_plant_are_at_each_which_is_asked_about_if_they_are_counted()
    {
        var counted = Of(TwoDepots).With("vehicles", "3");

        Assert.Equal(["North depot", "South depot"], Of(TwoDepots).Read().VehicleTypes.Select(type => type.Plant));
        Assert.Equal([3, 3], counted.Choosing("--plant all").Read().VehicleTypes.Select(type => type.Count));
        Assert.Equal(52, Assert.Single(counted.Choosing("South").Read().Plants).Position!.Value.Y);
    }

    [Fact]
    public void A_sheet_of_plants_gives_their_hours_and_the_ovens_name_theirs()
    {
        var book = Book(
            ("Orders", "Customer,Lat,Lon,Product,Quantity\nA,52.1,5,Rolls,4"), Plants,
            ("Products", "Product,Baking time,Ovens\nRolls,10,Deck"), ("Ovens", "Oven,Trays,Bakery\nDeck,8,South\nRack,9,North"));

        var day = book.Read();

        Assert.Equal([("North", new(300, 540)), ("South", null)], day.VehicleTypes.Select(type => (type.Plant, type.Shift)));
        Assert.Equal(["South", "North"], day.Production.LineTypes.Select(kind => kind.Plant));
    }

    [Fact]
    public void Ovens_that_name_no_plant_are_asked_about()
    {
        var book = Book(
            ("Orders", "Customer,Lat,Lon,Product,Quantity\nA,52.1,5,Rolls,4"), Plants,
            ("Products", "Product,Baking time,Ovens\nRolls,10,Deck"), ("Ovens", "Oven,Trays\nDeck,8"));

        Assert.Equal(["Deck at North", "Deck at South"], book.Choosing("--plant all").Read().Production.Products[0].Lines);
        Assert.Equal(52, Assert.Single(book.Choosing("South").Read().Plants).Position!.Value.Y);
    }

    [Fact]
    public void The_places_at_which_vehicles_start_are_the_plants()
    {
        var day = Of(Shops)
            .WithFleet("Vehicle,Capacity,Base,Start lat,Start lon\nU,9,Mill,52,5\nV,9,Quay,52.3,5\nW,9,Mill,52.0001,5").Read();

        Assert.Equal(["Mill", "Quay"], day.Plants.Select(plant => plant.Id));
        Assert.Equal(["Mill", "Quay", "Mill"], day.VehicleTypes.Select(type => type.Plant));
    }

    [Theory]
    [InlineData(
        "Shop,Lat,Lon,Crates,Depot\nA,52.1,5,1,South depot\nB,52.2,5,2,\nNorth depot,52.3,5\nSouth depot,52,5", "South depot")]
    [InlineData("Shop,Lat,Lon,Crates,Depot lat,Depot lon\nA,52.1,5,1,52,5\nB,52.2,5,2,,\nC,52.2,5,2,52.3,5", "Plant 1")]
    public void An_order_that_names_a_plant_goes_only_with_its_vehicles(string sheet, string plant)
    {
        var day = Of(sheet).Read();

        Assert.Equal([plant],
            day.VehicleTypes.Where(type => day.Customers[0].Skills.All(type.Skills.Contains)).Select(type => type.Plant));
        Assert.Empty(day.Customers[1].Skills);
    }

    [Fact]
    public void A_table_of_travel_knows_each_plant_by_its_name()
    {
        var day = Interview.Of("Shop,Crates\nA,1\nDepot 1,\nDepot 2,")
            .WithMatrix("min,A,Depot 2,Depot 1\nA,0,1,2\nDepot 2,3,0,4\nDepot 1,5,6,0").Read();

        Assert.Equal((5, 3, 2), (day.TravelTime(0, 2), day.TravelTime(1, 2), day.TravelTime(2, 0)));
    }

    [Theory]
    [InlineData(TwoDepots, "Vehicle,Capacity,Depot\nVan,9,East",
        "fleet, line 2: For \"Van\", the plant in column \"Depot\" must be one of")]
    [InlineData(Shops + "Depot,52,5", Vans, "names plants (\"south depot\" and \"North Depot\"), but there is one")]
    [InlineData(Shops + "Depot,52,5", "Vehicle,Capacity,Start lat,Start lon\nV,9,52.5,5",
        "line 2: This vehicle starts where there is no")]
    [InlineData(Shops, "Vehicle,Capacity,Start lat,Start lon,End lat,End lon\nV,9,52,5,52.5,5", "ends elsewhere than it starts")]
    [InlineData(
        "Shop,Lat,Lon,Crates,Pickup lat,Pickup lon\nA,52,5,1,52.1,5\nB,52,5,1,52.2,5", "Capacity\n9", "Shipments between two")]
    public void What_cannot_be_meant_is_named(string orders, string fleet, string message) =>
        Assert.Contains(message, Refusal(Of(orders).WithFleet(fleet).Read), StringComparison.Ordinal);

    private static Interview Of(string orders) => Interview.Of(orders).With("speed", "30");

    private static Interview Book(params (string, string)[] sheets) => Interview.OfBook(sheets).With("speed", "30");
}
