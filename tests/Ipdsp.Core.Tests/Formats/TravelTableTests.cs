using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

public sealed class TravelTableTests
{
    private static readonly double[] Expected = [0, 1, 2, 3, 0, 4, 5, 6, 0];

    [Theory]
    [InlineData(Matrix)]
    [InlineData(Osrm)]
    [InlineData("Times\n\nfrom/to;b;Zoo;Depot;a\nZoo;9;0;9;9\nA;4,0;9;3;\nB;-;9;5;0:06\nDepot;2;9;0;1 min\n")]
    [InlineData("plant,A,B\nplant,0,1,2\nA,3,0,4\nB,5,6,0\n")]
    [InlineData("time (s),plant,A,B\nplant,0,60,120\nA,180,0,240\nB,300,360,0\n")]
    [InlineData("0,1,2\n3,0,4\n5,6,0")]
    [InlineData("plant,0,1,2\nA,3,0,4\nB,5,6,0")]
    [InlineData("B,plant,A\n0,5,6\n2,0,1\n4,3,0")]
    [InlineData(",0,1,2\n0,0,1,2\n1,3,0,4\n2,5,6,0")]
    [InlineData("Origen;Destino;Tiempo (s)\nplant;A;60\nplant;B;120\nA;plant;180\nA;B;240\nB;plant;300\nB;A;360\nA;Zoo;9")]
    public void Times_go_from_row_to_column(string table) => Assert.Equal(Expected, Times(WithMatrix(TwoOrders, table)));

    [Theory]
    [InlineData("km,plant,A,B\nplant,,1,2\nA,,,3\nB")]
    [InlineData("Distance (m),plant,A,B\nplant,0,0,0\nA,1000,0,0\nB,2000,3000,0")]
    [InlineData(",plant,A,B\nplant,0\nA,1 km,0\nB,2 km,3000 m,0")]
    [InlineData("Distances in km\n0\n1,0\n2,3,0")]
    [InlineData("from,to,distance_km\nplant,A,1\nB,plant,2\nA,B,3")]
    [InlineData("""{ "distances": [[0, 1000, 2000], [1000, 0, 3000], [2000, 3000, 0]] }""")]
    public void Distances_take_a_speed_and_half_a_table_holds_both_ways(string table)
    {
        var options = Bakery with { Matrix = "t", Speed = 30, CostPerKm = 10 };

        var day = InstanceFile.ReadContent(Bytes(TwoOrders), "a.csv", options, Others("t", Bytes(table)));

        Assert.Equal([0, 2, 4, 2, 0, 6, 4, 6, 0], Times(day));
        Assert.Equal(30, day.TravelCost(2, 1));
    }

    [Theory]
    [InlineData("from,to,min,km\nplant,A,6,1\nplant,B,9,2\nA,B,12,3")]
    [InlineData("""{ "durations": [[0, 1, 1], [1, 0, 720], [1, 1, 0]], "distances": [[0, 1, 1], [1, 0, 3000], [1, 1, 0]] }""")]
    public void Times_and_distances_may_come_together(string table)
    {
        var options = Bakery with { Matrix = "t", CostPerKm = 2, CostPerHour = 30 };

        var day = InstanceFile.ReadContent(Bytes(TwoOrders), "a.csv", options, Others("t", Bytes(table)));

        Assert.Equal((12, 6 + 6), (day.TravelTime(1, 2), day.TravelCost(1, 2)));
    }

    [Theory]
    [InlineData("Distance,plant,A,B\nplant,0,14,17\nA,14,0,22\nB,17,22,0", "does not say in which unit", "km")]
    [InlineData(",plant,A,B\nplant,0,900,990\nA,900,0,999\nB,990,999,0", "slower than walking", "s")]
    [InlineData(",plant,A,B\nplant,0,0,0\nA,0,0,0\nB,0,0,0", "Every entry is 0", null)]
    public void A_table_whose_unit_is_in_doubt_is_asked_about(string table, string message, string? guess)
    {
        var fault = Assert.Throws<InputException>(() => WithMatrix(TwoOrders, table));
        var answered = Bakery with { Matrix = "t", Speed = 30, MatrixUnits = [guess ?? "min"] };

        Assert.Contains(message, fault.Message, StringComparison.Ordinal);
        Assert.Equal([guess is null ? Setting.Placeholder("matrixUnit") : new("matrixUnit", guess)], Setting.SuggestedBy(fault));
        Assert.InRange(InstanceFile.ReadContent(Bytes(TwoOrders), "a.csv", answered, Others("t", Bytes(table))).TravelTime(0, 1),
            0, 28);
    }

    [Fact]
    public void Orders_may_share_a_place_that_the_table_knows_by_another_column() => Assert.Equal(
        [0, 1, 1, 2, 3, 0, 0, 4, 3, 0, 0, 4, 5, 6, 6, 0],
        Times(WithMatrix("Order No,Customer,demand\n1,A,1\n2,A,1\n3,B,1", Matrix)));

    [Fact]
    public void With_a_matrix_a_sheet_needs_neither_positions_nor_a_plant() =>
        Assert.Equal(Expected, Times(WithMatrix("id,demand\nA,1\nB,2", Matrix)));

    [Fact]
    public void Numbers_may_be_ids() => Assert.Equal(
        Expected, Times(WithMatrix("id,name,demand\n0,depot,\n1,Inn,1\n2,Deli,2", ",0,1,2\n0,0,1,2\n1,3,0,4\n2,5,6,0")));

    [Theory]
    [InlineData("A,3,0,4\n", "", "There is no row for \"A\"")]
    [InlineData(",A,B", ",A,C", "line 1: There is no column for \"B\"")]
    [InlineData("3,0,4", "3,0", "line 3: The time from \"A\" to \"B\"")]
    [InlineData("3,0,4", "3,0,4,5", "line 3: The matrix is ragged")]
    [InlineData("3,0,4", "-3,0,4", "line 3: The time from \"A\" to the plant")]
    [InlineData("B,5", "A,5", "line 4: There is a row for \"A\" already")]
    public void A_faulty_matrix_is_refused(string old, string replacement, string message) =>
        Assert.Contains(message, Refusal(() => WithMatrix(TwoOrders, Matrix.With(old, replacement))), StringComparison.Ordinal);

    [Theory]
    [InlineData("min,plant,A,B\nplant,0,30,50\nA,30,0,0\nB,50,0,0")]
    [InlineData("min,plant,A,B\nplant,0,30,30\nA,30,0,0\nB,30,40,0")]
    [InlineData("from,to,min\nplant,A,30\nplant,B,50\nA,B,0")]
    public void A_0_between_places_that_lie_apart_is_asked_about(string table)
    {
        var sheet = Interview.Of("id,demand\nA,1\nB,2").WithMatrix(table);

        Assert.Equal((false, true),
            (sheet.Choosing("no-road").Read().HasRoad(1, 2), sheet.Choosing("free").Read().HasRoad(1, 2)));
    }

    // A lies 11 km from the plant and B 14 km, so as kilometres these are likely roads.
    [Fact]
    public void A_table_that_names_no_unit_and_fits_kilometres_is_asked_about()
    {
        var sheet = Interview.Of(TwoOrders) with
        {
            Options = Bakery with { Matrix = "t", Speed = 30 },
            Others = Others("t", Bytes(",plant,A,B\nplant,0,14,17\nA,14,0,22\nB,17,22,0")),
        };

        Assert.Equal(28, sheet.With(sheet.Question.Choices[0].Options).Read().TravelTime(0, 1));
    }

    [Theory]
    [InlineData("traffic_factor")]
    [InlineData("peak_time_min")]
    public void A_further_column_of_numbers_in_a_list_of_pairs_is_asked_about(string header) => Assert.Equal(
        30, Interview.Of("id,demand\nL'A,1").WithMatrix($"from,to,min,{header}\nplant,L’A,30,1.76").Choosing($"--ignore {header}")
            .Read().TravelTime(0, 1));

    [Fact]
    public void A_0_between_neighbours_is_not() =>
        Assert.Equal(0, WithMatrix("id,demand\nA,1\nB,2", "min,plant,A,B\nplant,0,30,31\nA,30,0,0\nB,31,0,0").TravelTime(1, 2));

    [Theory]
    [InlineData("Auftrag,Standort,demand\n1,2,5\n2,1,5", "location=Standort")]
    [InlineData("Order no,Site,demand\n1,2,5\n2,1,5", "location=Site")]
    public void A_table_that_fits_two_columns_is_asked_about(string orders, string flags)
    {
        var sheet = Interview.Of(orders).WithMatrix("min,0,1,2\n0,0,10,20\n1,10,0,15\n2,20,15,0");
        var choice = sheet.Questions[^1].Choices[0];

        Assert.EndsWith(flags, choice.ToString(), StringComparison.Ordinal);
        Assert.Equal(20, sheet.With(choice.Options).Read().TravelTime(0, 1));
    }

    [Fact]
    public void A_null_closes_its_leg()
    {
        var warnings = new List<string>();
        var read = WithMatrix(TwoOrders, Osrm.With("240", "null"), warnings);
        var stored = Read(Written(read), "a.json");

        Assert.All([read, stored], instance => Assert.Equal((false, true), (instance.HasRoad(1, 2), instance.HasRoad(2, 1))));
        Assert.Contains(warnings, warning => warning.Contains("no road from \"A\" to \"B\"", StringComparison.Ordinal));
    }

    [Fact]
    public void A_customer_without_any_road_is_named() => Assert.Contains(
        "from the plant to \"B\"",
        Refusal(() => WithMatrix(TwoOrders, Osrm.With("240", "null").With("120", "null"))),
        StringComparison.Ordinal);

    [Fact]
    public void Without_waypoints_an_OSRM_table_follows_the_rows() =>
        Assert.Equal([0, 5, 6, 2, 0, 1, 4, 3, 0], Times(WithMatrix("id,demand\nA,1\nB,2\nplant,", Osrm)));

    [Fact]
    public void Waypoints_put_a_sorted_sheet_right()
    {
        const string Sources =
            """ "sources": [{"location": [5, 52]}, {"location": [5.2001, 52]}, {"location": [5, 52.1]}], "code" """;
        var table = Osrm.With("\"code\"", Sources);
        Assert.Equal([0, 2, 1, 5, 0, 6, 3, 4, 0], Times(WithMatrix(TwoOrders, table)));
        Assert.Contains(
            "within 1 km of \"A\"", Refusal(() => WithMatrix(TwoOrders, table.With("52.1", "53"))), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("""{ "code": "TooBig", "message": "Too many" }""", "OSRM's error \"TooBig\"")]
    [InlineData("""{ "distances": [] }""", "no $.durations and no $.distances")]
    [InlineData("""{ "durations": [[0, 1], [1, 0]] }""", "has 2 rows")]
    public void Another_response_is_refused(string response, string message) =>
        Assert.Contains(message, Refusal(() => WithMatrix(TwoOrders, response)), StringComparison.Ordinal);
}
