using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

/// <summary>What a table of vehicles says besides their size.</summary>
public sealed class FleetSheetTests
{
    private const string NoPlant = "id,lat,lon,demand\nA,52.1,5.0,1\n";
    private const string Based = "vehicle,capacity,start_lat,start_lon,end_lat,end_lon\n";

    private static readonly InstanceOptions Driving = new() { Speed = 30, Fleet = "fleet" };

    private readonly List<string> warnings = [];

    [Theory]
    [InlineData("Available", "yes", "no")]
    [InlineData("Disponível", "true", "false")]
    [InlineData("Disponible", "Sí", "No")]
    [InlineData("Verfügbar", "ja", "nein")]
    [InlineData("Active", "1", "0")]
    [InlineData("Disponível", "Ativo", "Não")]
    public void A_vehicle_that_is_not_available_is_left_out(string header, string yes, string no)
    {
        var van = Assert.Single(Day($"vehicle,capacity,count,{header}\nLorry,90,1,{no}\nVan,10,2,{yes}").VehicleTypes);

        Assert.Equal((10, 2), (van.Capacity, van.Count));
        Warned("since they are not available: \"Lorry\"");
    }

    [Theory]
    [InlineData("Truck no,capacity\n4,10\n7,20", 1, 1)]
    [InlineData("Número,Modelo,Capacidad\n1,Partner,10\n2,Partner,20", 1, 1)]
    [InlineData("Number,Model,Registration,Capacity\n4,Kangoo,YD21 KLM,10\n2,Sprinter,YE70 PXA,20", 1, 1)]
    [InlineData("Vehicle number,capacity\n101,10\n214,20", 1, 1)]
    [InlineData("Type,Number,capacity\nVan,3,10\nLorry,1,20", 3, 1)]
    [InlineData("Type,Nombre,Capacité\nFourgon,3,10\nCamion,2,20", 3, 2)]
    [InlineData("Type,Count,capacity\nVan,1,10\nLorry,2,20", 1, 2)]
    public void The_cells_tell_a_vehicles_number_from_a_count(string fleet, int first, int second) =>
        Assert.Equal([first, second], Day(fleet).VehicleTypes.Select(type => type.Count));

    [Fact]
    public void Drivers_plates_and_models_need_no_flag_and_a_currency_may_follow_a_header()
    {
        var day =
            Day("vehicle,capacity,fixed_cost_usd,Driver,Model,Year\nVan,10,45,Ann,Kangoo,2019\nLorry,90,80,Ben,Kangoo,2021");

        Assert.Equal([45, 80], day.VehicleTypes.Select(type => type.FixedCost));
    }

    [Fact]
    public void Like_vehicles_become_one_type_and_keep_their_drivers() =>
        Assert.Equal(["Ann", "Ben"], Day("vehicle,capacity,Driver\nVan,10,Ann\nVan,10,Ben").VehicleTypes.Single().Drivers);

    [Fact]
    public void A_vehicle_without_a_name_is_called_by_its_row() =>
        Assert.Equal(["Van", "row 3"], Day("vehicle,capacity\nVan,10\n,20").VehicleTypes.Select(type => type.Name));

    [Fact]
    public void Vehicles_are_left_out_by_a_value() => Assert.Equal(
        "Van", Day("vehicle,capacity,state\nVan,10,ok\nLorry,90,broken", options: Driving with { LeaveOut = ["state=broken"] })
            .VehicleTypes.Single().Name);

    [Fact]
    public void Numbers_under_available_are_counts() =>
        Assert.Equal(3, Day("vehicle,capacity,available\nVan,10,3").VehicleTypes[0].Count);

    [Theory]
    [InlineData("available\nVan,10,yes\nLorry,90,", "must be yes or no")]
    [InlineData("available\nVan,10,no", "no vehicle is available")]
    [InlineData("status\nVan,10,ready\nLorry,90,workshop", "\"status\" sorts the rows")]
    [InlineData("Toestand\nVan,10,gereed\nLorry,90,werkplaats", "--leave-out Toestand=werkplaats")]
    [InlineData("Vehicle condition\nVan,10,good\nLorry,90,broken down", "\"Vehicle condition\" sorts the rows")]
    [InlineData("Aantal\nVan,10,3\nLorry,90,1", "--column count=Aantal")]
    [InlineData("Hire price\nVan,10,45\nLorry,90,80", "--column 'fixed-cost=Hire price'")]
    [InlineData("Number\nVan,10,1\nLorry,90,2", "could give each vehicle a number, or say how many")]
    [InlineData("Range\nVan,10,80", "\"Range\" looks like a rule")]
    [InlineData("cost per km\nVan,10,0.5\nLorry,90,", "\"Lorry\", the cost per km")]
    [InlineData("fixed cost\nVan,10,45,5", "has 4 cells, but the header has 3")]
    [InlineData("count\nVan,10,1\nTotal,10,1\nLorry,90,1", "line 3: This looks like a row of totals")]
    [InlineData("count\nVan,10,1\nLorry,90,1\n,100,2", "line 4: This looks like a row of totals")]
    public void What_the_plan_could_get_wrong_is_refused(string rest, string cause) =>
        Assert.Contains(cause, Refusal(() => Day($"vehicle,capacity,{rest}")), StringComparison.Ordinal);

    [Fact]
    public void A_limit_that_is_ignored_and_a_status_that_all_share_are_no_faults() => Assert.Equal(
        2, Day("vehicle,capacity,range,status\nVan,10,80,ok\nLorry,90,80,ok", options: Driving with { Ignore = ["range"] })
            .VehicleTypes.Count);

    [Fact]
    public void A_gap_among_fixed_costs_is_named()
    {
        var lorry = Day("vehicle,capacity,count,fixed cost\nVan,10,1,40\nLorry,90,,n/a").VehicleTypes[1];

        Assert.Equal((0, null), (lorry.FixedCost, lorry.Count));
        Warned("\"fixed cost\" has no value for \"Lorry\", which counts as 0");
    }

    [Fact]
    public void Totals_and_a_repeated_header_are_no_vehicles() => Assert.Equal(
        ["Van", "Lorry"],
        Day("vehicle,capacity\nVan,10\nvehicle,capacity\nLorry,90\nTotal,100").VehicleTypes.Select(type => type.Name));

    [Fact]
    public void A_row_of_units_counts_as_the_header_would() => Assert.Equal(
        1500, Day("vehicle,capacity\n,t\nVan,1.5", TwoOrders.With("demand", "weight (kg)")).VehicleTypes.Single().Capacity);

    [Fact]
    public void The_plant_is_where_the_vehicles_start() =>
        Assert.Equal(Times(Day("capacity\n9", $"{NoPlant}plant,52,5,")), Times(Day($"{Based}Van,9,52,5,52,5", NoPlant)));

    [Theory]
    [InlineData("Van,9,52,5,52.3,5", NoPlant, "ends elsewhere than it starts", "end_lat")]
    [InlineData("Van,9,52.3,5,52.3,5", TwoOrders, "starts where there is no plant", "start_lat")]
    public void Vehicles_that_are_based_apart_are_asked_about(string rows, string orders, string cause, string ignored)
    {
        var sheet = Interview.Of(orders).With("speed", "30").WithFleet(Based + rows);

        Assert.Contains(cause, sheet.Question.Text, StringComparison.Ordinal);
        Assert.Equal(new Point(5, 52), sheet.With("plant", "52,5").Choosing($"--ignore {ignored}").Read().Plants[0].Position);
    }

    [Fact]
    public void A_quantity_does_not_hide_a_weight_that_the_vehicles_limit()
    {
        const string Fleet = "Placa,Capacidade (Cx),Capacidade (Kg)\nVan,20,500";
        const string Orders = "id,lat,lon,Qtde. dos Itens,Peso dos Itens\nplant,52,5,,\nA,52.1,5,3,70";

        var suggested = Setting.SuggestedBy(Assert.Throws<InputException>(() => Day(Fleet, Orders)));
        var day = Day(Fleet, Orders, Driving with { Columns = [.. suggested.Select(option => option.Value)] });

        Assert.Equal([3, 70], day.Customers[0].Demand);
        Assert.Equal([20, 500], day.VehicleTypes[0].Capacity);
    }

    private Instance Day(string fleet, string orders = TwoOrders, InstanceOptions? options = null) =>
        InstanceFile.ReadContent(Bytes(orders), "orders.csv", options ?? Driving, Others("fleet", Bytes(fleet)), warnings.Add);

    private void Warned(string text) => Assert.Contains(warnings, warning => warning.Contains(text, StringComparison.Ordinal));
}
