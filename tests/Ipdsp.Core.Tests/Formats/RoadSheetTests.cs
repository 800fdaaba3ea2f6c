using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

/// <summary>The rules of the road, as sheets write them.</summary>
public sealed class RoadSheetTests
{
    [Theory]
    [InlineData("Opening hours", "8:00-12:00, 14:00-18:00")]
    [InlineData("Opening hours", "08:00–12:00 and 2 PM - 6 PM")]
    [InlineData("Horario", "8h-12h / 14h-18h")]
    [InlineData("Window 1;Window 2", "8:00-12:00;14:00-18:00")]
    [InlineData("Afternoon;Morning", "14:00-18:00;8:00-12:00")]
    [InlineData("Opens;Closes;Opens 2;Closes 2", "8:00;12:00;14:00;18:00")]
    [InlineData("AM from;AM to;PM from;PM to", "8:00;12:00;14:00;18:00")]
    [InlineData("tw1_start;tw1_end;tw2_start;tw2_end", "8:00;12:00;14:00;18:00")]
    [InlineData("Opens;Closes;Closed", "8:00;18:00;12:00-14:00")]
    [InlineData("Hours;Closed", "8:00-18:00;12-2")]
    [InlineData("Öffnungszeiten", "8-12 u. 14-18 Uhr")]
    [InlineData("Horário manhã;Horário tarde", "8h-12h;14h-18h")]
    [InlineData("Horario;Cierra al mediodía", "8:00-18:00;12:00-14:00")]
    [InlineData("Öffnungszeiten;Mittagspause", "8:00-18:00;12:00-14:00")]
    public void A_shop_that_closes_at_noon_has_two_windows(string header, string cells)
    {
        var sheet = Interview.OfColumn(header, $"{cells}|");

        Assert.Equal([[new(480, 720), new(840, 1080)], []], sheet.Read().Customers.Select(order => order.Windows));
        Assert.Equal([new(60, 300)], sheet.With("startAt", "13:00").Read().Customers[0].Windows);
    }

    [Theory]
    [InlineData("Hours;Closed", "9:00-17:00;1:00-2:00", 13, 14)]
    [InlineData("Hours;Closed", "9:00-17:00;1-2", 13, 14)]
    [InlineData("Hours;Lunch", "9:00-17:00;01:00-02:00", 13, 14)]
    [InlineData("Hours;Lunch", "9:00-17:00;12:30-1:30", 12.5, 13.5)]
    [InlineData("Hours;Closed", "0:30-6:00;1:00-2:00", 1, 2)]
    [InlineData("Hours;Closed", "0:30-18:00;01:00-02:00", 1, 2)]
    [InlineData("Hours;Closed", "0:30-18:00;1am-2am", 1, 2)]
    [InlineData("Closed for lunch", "1:00-2:00", 13, 14)]
    public void A_closure_on_a_clock_of_12_hours_lies_in_the_hours(string header, string cells, double from, double until)
    {
        var windows = Interview.OfColumn(header, cells).Read().Customers[0].Windows;

        Assert.Equal((2, 60 * from, 60 * until), (windows.Count, windows[0].Until, windows[1].From));
    }

    [Theory]
    [InlineData("Closed", "1:00-2:00", "For \"A\", \"1:00-2:00\" could be at night or in the afternoon")]
    [InlineData("Hours;Closed", "6:00-18:00;01:00-05:00", "could be at night or in the afternoon")]
    [InlineData("Window", "11:00-1:00|14:00-15:00", "the time \"1:00\" comes before \"11:00\". Write an afternoon as")]
    [InlineData("Opens;Closes", "11:00;01:00", "Write an afternoon as")]
    [InlineData("Empties", "all|all", "seems to hold pickups")]
    [InlineData("Hours;Pause de midi (magasin) x", "8:00-18:00;12:00-14:00", "closed=")]
    [InlineData("Window", "8:00-12:00, 11:00-18:00", "line 3: The hours of \"A\" cannot be kept. Windows 1 and 2 overlap")]
    [InlineData(
        "Window", "8:00-12:00, 2:00-6:00", "Window 2 lies before window 1. List them in order. Write an afternoon as 14:00")]
    [InlineData("Window;Closed", "8:00-9:00;7:00-10:00", "It is closed in all of its hours")]
    [InlineData("Closes;Max delay", "8:00;20", "line 3: \"A\" may be late, but nothing says what that costs")]
    [InlineData("Closes;Late cost", "8:00;2", "\"Late cost\" does not say for which time its cost is")]
    [InlineData("Skills", "chilled|frozen", "says what the orders need (\"chilled\" and \"frozen\"), but no vehicle has any")]
    [InlineData("Pickup", "1|0", "seems to hold pickups")]
    [InlineData("Type", "delivery|Selbstabholer", "makes \"B\" a pickup, which could be at the plant or at the customer")]
    [InlineData(
        "Type;Baking time", "delivery;5|pickup;5", "makes \"B\" a pickup, which could be at the plant or at the customer")]
    public void What_is_faulty_or_unclear_gets_its_place_and_cause(string header, string cells, string message) =>
        Assert.Contains(message, Refusal(Interview.OfColumn(header, cells).Read), StringComparison.Ordinal);

    [Theory]
    [InlineData("Late cost per min", "2")]
    [InlineData("Late penalty (EUR/h)", "120")]
    [InlineData("Late cost per hour", "€ 120")]
    [InlineData("Late cost", "120/h")]
    [InlineData("Late penalty", "€120 per hour")]
    public void Lateness_is_priced_by_the_minute(string header, string cell)
    {
        var day = Interview.OfColumn($"Closes;{header}", $"8:00;{cell}|9:00;").With("mostLate", "1h").Read();

        Assert.Equal([(2, 60), (null, null)], day.Customers.Select(order => (order.LateCost, order.MostLate)));
    }

    [Theory]
    [InlineData("Empty crates", "3|", 5, 3)]
    [InlineData("Pickup", "3|0", 5, 3)]
    [InlineData("Leergut", "3|-", 5, 3)]
    [InlineData("Type", "Pickup|Delivery", 0, 5)]
    public void A_pickup_is_an_amount_or_a_kind_of_row(string header, string cells, double demand, double pickup) => Assert.Equal(
        [(demand, pickup), (6, null)],
        Interview.OfColumn(header, cells).Read().Customers.Select(order => (order.Demand[0], order.Pickup?[0])));

    [Fact]
    public void A_pickup_alone_earns_a_visit_follows_its_measure_and_joins_its_customers_delivery()
    {
        var day = Interview.Of("Shop,x,y,Weight (kg),Volume (l),Pickup (t)\nPlant,0,0\nA,1,1,,,0.5\nB,2,2,7,8,\nB,2,2,,,0.25")
            .WithFleet("Vehicle,Payload (kg),Volume (l)\nVan,900,900").Read();

        Assert.Equal([([0, 0], [500, 0]), ([7, 8], [250, 0])], day.Customers.Select(order => (order.Demand, order.Pickup)));
    }

    [Theory]
    [InlineData("Skills", "Chilled, tail lift|", "Skills", "tail-lift + chilled", "chilled")]
    [InlineData("Needs tail lift", "yes|no", "Liftgate", "x", "")]
    [InlineData("Chilled", "1|0", "Equipment", "refrigerated", "")]
    [InlineData("Requires", "chilled|ambient", "Refrigerated", "yes", "no")]
    [InlineData("Requires", "Reefer 7|any", "Note", "", "")]
    [InlineData("Chilled", "yes|no", "Type", "reefer", "dry")]
    [InlineData("Tail lift", "required|", "Tail lift", "yes", "no")]
    [InlineData("Temperature", "chilled|ambient", "Fridge", "yes", "no")]
    public void Skills_are_lists_ticks_or_the_names_of_vehicles(
        string header, string cells, string own, string first, string second)
    {
        var day =
            Interview.OfColumn(header, cells).WithFleet($"Vehicle;Capacity;{own}\nReefer 7;9;{first}\nBike;9;{second}").Read();

        Assert.Equal(
            [["Reefer 7"], ["Reefer 7", "Bike"]],
            day.Customers.Select(
                order => day.VehicleTypes.Where(type => order.Skills.All(type.Skills.Contains)).Select(type => type.Name)));
    }

    [Theory]
    [InlineData("Break", "30 min after 4.5 h", null, null, 270)]
    [InlineData("Pause", "30min nach 4h30", null, null, 270)]
    [InlineData("Break (min);Break after (h)", "30;4.5", null, null, 270)]
    [InlineData("Lunch", "1/2 hour after 4:30 hours", null, null, 270)]
    [InlineData("Break", "12:00-12:30", 420, 420, null)]
    [InlineData("Shift;Break", "06:00-17:00;1:00-1:30", 480, 480, null)]
    [InlineData("Shift;Break start;Break end", "06:00-17:00;1:00;1:30", 480, 480, null)]
    [InlineData("Lunch", "12:45-1:15", 465, 465, null)]
    [InlineData("Comida", "30 min entre 12 y 15", 420, 570, null)]
    [InlineData("Break start;Break end", "12:00;12:30", 420, 420, null)]
    [InlineData("Lunch", "30 min between 11:30 and 13:30", 390, 480, null)]
    [InlineData("Break;Break window", "0:30;11:30-13:30", 390, 480, null)]
    [InlineData("Break duration;Earliest break;Latest break", "30;11:30;13:30", 390, 510, null)]
    [InlineData("Shift;Break", "22:00-06:00;30 min in 02:00-03:00", 1260, 1290, null)]
    public void A_break_is_one_cell_or_several(string header, string cells, int? from, int? until, int? after)
    {
        var day = WithVans(header, cells).With("startAt", "05:00").Read();

        var rule = new BreakRule(30) { Window = from is null ? null : new(from.Value, until!.Value), After = after };
        Assert.Equal([rule, null], day.VehicleTypes.Select(type => type.Break));
    }

    [Theory]
    [InlineData("Break", "30", "fleet, line 2: The break of \"Van\" does not say when it is due")]
    [InlineData("Break", "whenever", "must be a break such as")]
    [InlineData("Break", "15-20", "must be a break such as")]
    [InlineData("Break", "1:00-1:30", "could be at night or in the afternoon")]
    [InlineData("Break", "yes", "looks like a rule")]
    [InlineData("Break;Break after", "0.5;4h", "\"0.5\" in column \"Break\" could be hours or minutes")]
    [InlineData("Break after", "4h", "does not say how long it lasts")]
    [InlineData(
        "Shift;Break", "8:00-9:00;2h after 30min", "line 2: The break of \"Van\" lasts 120 min, which is longer than")]
    [InlineData(
        "Skills", "chiled", "line 3: \"A\" needs \"chilled\" by column \"Requires\", but no vehicle has that. Did you mean")]
    public void A_fault_of_a_vehicle_gets_its_place_and_cause(string header, string cells, string message) => Assert.Contains(
        message,
        Refusal(Interview.OfColumn("Requires", header == "Skills" ? "chilled" : "")
            .WithFleet($"Vehicle;Capacity;{header}\nVan;9;{cells}").Read),
        StringComparison.Ordinal);

    // A is a kilometre away.
    [Theory]
    [InlineData("", "", 1, 3)]
    [InlineData(";Cost per km", ";2", 2, 2)]
    [InlineData(";Cost per km;Cost per hour", ";2;60", 3, 5)]
    public void A_slower_vehicle_takes_longer_and_costs_more_only_by_the_hour(
        string header, string cells, double van, double bike)
    {
        var day = Interview.Of("Shop,x,y,Crates\nPlant,0,0\nA,1,0,1")
            .WithFleet($"Vehicle;Capacity;Speed{header}\nBike;9;20{cells}\nVan;9;60{cells}").Read();

        Assert.Equal(
            [(3, bike), (1, van)],
            day.VehicleTypes.Select(type =>
                (Math.Round(day.TravelTime(0, 1, type), 9), Math.Round(type.CostFactor * day.TravelCost(0, 1), 9))));
    }

    [Fact]
    public void A_need_of_every_order_is_asked_about_where_vehicles_differ()
    {
        var sheet = Interview.OfColumn("Chilled", "yes|yes");

        Assert.Contains(
            "looks like a rule", Refusal(sheet.WithFleet("Vehicle,Capacity\nVan,9\nBike,9").Read), StringComparison.Ordinal);
        Assert.Equal("AB", sheet.WithFleet("Vehicle,Capacity\nVan,9").Ids);
    }

    [Theory]
    [InlineData("Avg mph", "25", 25 * 1.609344)]
    [InlineData("Tempo km/h", "40", 40)]
    [InlineData("Speed;Speed factor", "40;50%", 20)]
    public void A_speed_is_read_in_its_unit(string header, string cells, double speed)
    {
        var day = Interview.Of("Shop,x,y,Crates\nPlant,0,0\nA,1,0,1")
            .WithFleet($"Vehicle;Capacity;{header}\nVan;9;{cells}").Read();

        Assert.Equal(60 / speed, day.TravelTime(0, 1, day.VehicleTypes[0]), 9);
    }

    [Fact]
    public void A_plant_is_known_without_its_word_for_plant()
    {
        var day = Interview.Of("Shop,x,y,Crates,Served from\nDepot North,0,9\nDepot South,0,0\nA,1,8,1,South")
            .WithFleet("Vehicle,Capacity,Based at\nVan,9,North\nBike,9,South").Read();

        Assert.Equal(["Depot North", "Depot South"], day.VehicleTypes.Select(type => type.Plant));
        Assert.Equal(day.VehicleTypes[1].Skills, day.Customers[0].Skills);
        Assert.Single(day.Customers[0].Skills);
    }

    [Fact]
    public void Pay_is_by_the_hour_and_makes_cost_money()
    {
        var paid = WithVans("Hourly wage (EUR)", "18").Read();
        var byOptions = Interview.OfBook(
            ("Orders", "Shop,x,y,Crates\nPlant,0,0\nA,1,0,1"),
            ("Settings", "Hourly pay,18\nBreak,30min after 4h\nLate cost (per hour),120")).Read();

        Assert.Equal(("EUR", 0.3, 0), (paid.CostUnit, paid.VehicleTypes[0].DutyCost, paid.VehicleTypes[0].CostFactor));
        Assert.Equal(
            new Fleet(100) { DutyCost = 0.3, CostFactor = 0, Break = new(30) { After = 240 } }, byOptions.VehicleTypes[0]);
        Assert.Equal(2, byOptions.Customers[0].LateCost);
    }

    private static Interview WithVans(string header, string cells) =>
        Interview.OfColumn("Note", "").WithFleet($"Vehicle;Capacity;{header}\nVan;9;{cells}\nBike;9");
}
