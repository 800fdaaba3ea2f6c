using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

/// <summary>Orders and travel as other programs export them.</summary>
public sealed class ExportedFileTests
{
    private const string DegreesAsPlane = "id,location_y,location_x,demand\nA,-33.4512,-70.6612,1\nB,-33.4023,-70.5834,2";

    private static readonly InstanceOptions Driving = Bakery with { Speed = 30 };

    [Theory]
    [InlineData("-33.44,-70.65")]
    [InlineData("-70.65,-33.44")]
    public void Degrees_under_x_and_y_are_asked_about_whichever_way_the_plant_is_typed(string plant) => Assert.Contains(
        "--column longitude=location_x --column latitude=location_y",
        Refusal(() => Read(DegreesAsPlane, "a.csv", Driving with { Plant = plant })),
        StringComparison.Ordinal);

    [Fact]
    public void Metres_under_x_and_y_are_not_taken_for_kilometres() => Assert.Equal(
        10, Interview.Of("id,x,y,qty\nplant,0,0\nA,3000,4000,1").With("speed", "30").Choosing("as m").Read().TravelTime(0, 1), 9);

    [Fact]
    public void Either_answer_about_degrees_is_taken()
    {
        var globe = Driving with { Plant = "-33.4012,-70.6612", Columns = ["longitude=location_x", "latitude=location_y"] };
        var plane = Driving with { Plant = "-70.6612,-33.4012", Columns = ["x=location_x as km"] };

        Assert.Equal(11.12, Read(DegreesAsPlane, "a.csv", globe).TravelTime(0, 1), 0.01);
        Assert.Equal(0.1, Read(DegreesAsPlane, "a.csv", plane).TravelTime(0, 1), 1e-9);
    }

    [Theory]
    [InlineData("order_wt")]
    [InlineData("items_count")]
    [InlineData("Crates count")]
    [InlineData("Qtde. dos Itens")]
    [InlineData("Peso dos Itens")]
    public void Short_headers_of_a_load_are_known(string header) =>
        Assert.Equal(7, Sheet($"id,x,y,{header}\nplant,0,0\nA,3,4,7").Customers[0].Demand);

    [Fact]
    public void A_row_called_a_depot_is_suggested_though_it_has_a_demand() => Assert.Equal(
        "7",
        Setting.SuggestedBy(Assert.Throws<InputException>(
            () => Sheet("id,name,x,y,demand\n6,Inn,3,4,1\n7,North Depot,0,0,3"))).Single().Value);

    [Fact]
    public void A_demand_of_0_is_asked_about()
    {
        var sheet = Interview.Of("id,x,y,demand\nplant,0,0,0\nA,3,4,1\nB,1,1,0\nA,3,4,0");

        Assert.EndsWith(": \"B\".", sheet.Question.Text, StringComparison.Ordinal);
        Assert.Equal(("A", "AB"), (sheet.Choosing("leave-out").Ids, sheet.Choosing("visit").Ids));
    }

    [Theory]
    [InlineData("hospital,x,y,demand\nNorth,3,4,1", "North")]
    [InlineData("sale_order_id,x,y,demand\n157401,3,4,1", "157401")]
    [InlineData("x,y,demand\n3,4,1", "row 2")]
    public void Without_a_known_header_the_cells_tell_which_column_names_the_orders(string sheet, string id) =>
        Assert.Equal(id, Interview.Of(sheet).With("plant", "0,0").Ids);

    [Fact]
    public void The_id_of_a_delivery_comes_before_a_customers_name() =>
        Assert.Equal("D1", Sheet("delivery_id,customer_name,x,y,demand\nplant,,0,0\nD1,Shop,1,0,5").Customers[0].Id);

    [Theory]
    [InlineData("max_working_hours")]
    [InlineData("Max hours")]
    public void A_longest_duty_in_hours_is_read_in_hours(string header)
    {
        var files = new Dictionary<string, byte[]> { ["vans.csv"] = Bytes($"vehicle,capacity,{header}\nV1,10,4") };

        var day =
            InstanceFile.ReadContent(Bytes("id,x,y,demand\nplant,0,0\nA,3,4,1"), "a.csv", new() { Fleet = "vans.csv" }, files);

        Assert.Equal(240, day.VehicleTypes[0].MaxDuration);
    }

    [Fact]
    public void Many_columns_of_numbers_share_one_question() => Assert.Equal(
        4, Interview.OfColumn("limit a;limit b;limit c;limit e", "5;5;5;5").Question.Choices[0].Options.Count);

    [Theory]
    [InlineData("", "The file is empty.")]
    [InlineData("from,to,minutes\n", "nothing under \"from\"")]
    [InlineData("from,to,minutes\nplant,,5\nA,,5", "nothing under \"to\"")]
    public void A_table_of_travel_with_nothing_in_it_says_so(string table, string cause) =>
        Assert.Contains(cause, Refusal(() => WithMatrix(TwoOrders, table)), StringComparison.Ordinal);

    [Fact]
    public void A_whole_id_in_json_loses_its_point() => Assert.Equal(
        ["7", "7.5", "8.0"],
        Read("""
            { "vehicles": { "capacity": 9 }, "plant": { "x": 0, "y": 0 }, "customers": [
              { "id": 7.0, "x": 1, "y": 1, "demand": 1 }, { "id": 7.5, "x": 1, "y": 2, "demand": 1 },
              { "id": "8.0", "x": 1, "y": 3, "demand": 1 } ] }
            """, "a.json").Customers.Select(customer => customer.Id));

    [Theory]
    [InlineData("plant,113.3,23.1,\nA,116.4,39.9,5", "look like degrees")]
    [InlineData("plant,0,0,\nA,4200,900,5", "far apart for kilometres")]
    public void A_plane_is_doubted_also_where_the_vehicles_give_the_speed(string rows, string doubt) => Assert.Contains(
        doubt,
        Interview.Of($"id,x,y,demand\n{rows}").WithFleet("vehicle,capacity,speed\nvan,9,60").Question.Text,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("4 Lock Street", "A")]
    [InlineData("9 Mill Lane", "AA (2)")]
    public void Two_branches_at_one_position_are_two_stops(string address, string ids) =>
        Assert.Equal(ids, Interview.Of($"name,x,y,demand,address\nplant,0,0\nA,1,1,5,4 lock street\nA,1,1,6,{address}").Ids);

    [Fact]
    public void A_position_is_known_by_the_first_word_of_its_header() => Assert.Equal(
        new Point(-99.12, 19.45),
        Interview.Of("id,Latitud Destino,Longitud Destino,demand\nplant,19.4,-99.1\nA,19.45,-99.12,5").With("speed", "30")
            .Read().Customers[0].Position);

    [Fact]
    public void The_first_choices_for_a_column_of_words_agree()
    {
        var sheet = Interview.OfColumn("horario", "24h|comercial");

        Assert.Equal("AB", sheet.With(Setting.SuggestedBy(Assert.Throws<InputException>(sheet.Read))).Ids);
    }
}
