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
    public void Times_go_from_row_to_column(string table) => Assert.Equal(Expected, Times(WithMatrix(TwoOrders, table)));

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

    [Fact]
    public void A_null_closes_its_leg()
    {
        var warnings = new List<string>();
        var read = WithMatrix(TwoOrders, Osrm.With("240", "null"), warnings);
        var stored = Read(InstanceFile.ToJson(read), "a.json");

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
    [InlineData("""{ "distances": [] }""", "$.durations: This is required")]
    [InlineData("""{ "durations": [[0, 1], [1, 0]] }""", "has 2 rows")]
    public void Another_response_is_refused(string response, string message) =>
        Assert.Contains(message, Refusal(() => WithMatrix(TwoOrders, response)), StringComparison.Ordinal);
}
