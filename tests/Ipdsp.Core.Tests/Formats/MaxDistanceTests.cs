using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

public sealed class MaxDistanceTests
{
    private const string Json = """
        { "format": "ipdsp-instance/3", "vehicles": { "capacity": 5, "maxDistance": 9 },
            "customers": [{ "id": "A", "demand": 1 }],
          "travelTimes": [[0, 1], [2, 0]], "distances": [[0, 3], [null, 0]] }
        """;

    private const string OnAPlane = "id,x (m),y (m),demand\nplant,0,0,\nA,3000,4000,1\nB,0,1000,2\n";
    private const string Vans = "vehicle,capacity,max distance\nVan,10,80";

    [Fact]
    public void Json_reads_back_under_version_3_which_only_a_day_with_these_keys_has()
    {
        var written = Written(Read(Json, "a.json"));

        var day = Read(written, "a.json");

        Assert.Equal((9, 3, double.PositiveInfinity), (day.VehicleTypes[0].MaxDistance, day.Distance(0, 1), day.Distance(1, 0)));
        Assert.Contains("ipdsp-instance/3", written, StringComparison.Ordinal);
        var without = Json.With(", \"maxDistance\": 9", "").With(", \"distances\": [[0, 3], [null, 0]]", "");
        Assert.Contains("ipdsp-instance/1", Written(Read(without, "a.json")), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(", \"distances\": [[0, 3], [null, 0]]", "", "A maxDistance needs distances.")]
    [InlineData("[[0, 3], [null, 0]]", "[[0, 3]]", "$.distances: There are 1 rows")]
    [InlineData("9", "-9", "$.vehicles.maxDistance: This must be a number from 0")]
    public void Json_that_cannot_be_kept_is_refused(string old, string replacement, string message) =>
        Assert.Contains(message, Refusal(() => Read(Json.With(old, replacement), "a.json")), StringComparison.Ordinal);

    [Theory]
    [InlineData("max_distance_km", "80", 80)]
    [InlineData("Max distance (miles)", "100", 160.9344)]
    [InlineData("Max distance (m)", "2500", 2.5)]
    [InlineData("Reichweite", "80 km", 80)]
    public void A_sheet_of_vehicles_gives_it_in_any_unit(string header, string cell, double kilometres) => Assert.Equal(
        kilometres, Day(TwoOrders, $"vehicle,capacity,{header}\nVan,10,{cell}").VehicleTypes[0].MaxDistance!.Value, 1e-9);

    // A tenth of a degree along a meridian is 11.12 km.
    [Fact]
    public void A_sheets_distances_are_kilometres_by_its_table_or_else_as_the_crow_flies()
    {
        Assert.Equal(11.12, Day(TwoOrders, Vans).Distance(0, 1), 0.001);
        Assert.Equal(5, Day(OnAPlane, Vans).Distance(0, 1), 1e-9);
        Assert.Equal(3, Day(TwoOrders, Vans, new() { Distances = "table", MatrixUnits = ["km"] }).Distance(1, 0));
    }

    [Fact]
    public void A_table_of_times_alone_does_not_say_how_far_a_vehicle_drives() => Assert.Contains(
        "A longest distance needs distances",
        Refusal(() => Day(TwoOrders, Vans, new() { Matrix = "table", MatrixUnits = ["min"] })),
        StringComparison.Ordinal);

    private static Instance Day(string orders, string fleet, InstanceOptions? options = null) => InstanceFile.ReadContent(
        Bytes(orders), "orders.csv", (options ?? new()) with { Speed = 30, Fleet = "fleet" },
        new Dictionary<string, byte[]> { ["fleet"] = Bytes(fleet), ["table"] = Bytes(Matrix) });
}
