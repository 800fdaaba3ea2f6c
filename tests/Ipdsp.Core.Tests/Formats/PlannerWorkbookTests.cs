using System.Text;
using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

/// <summary>Tables of vehicles and of settings, and workbooks that hold a whole day.</summary>
public sealed class PlannerWorkbookTests
{
    private const string Loads = "id,Weight (kg),Volume (l),Opens,Closes\nplant\nA,400,900,06:00,07:00\nB,50,20";
    private const string Settings = "Setting,Value\nStart at,@0.2083333333333\nShelf life (h),2\nlines,2\nCost per hour,30";
    private const string Kilometres = "km,plant,A,B\nplant,0,10,20\nA,10,0,5\nB,20,5,0";

    public static string Fleet =>
        "Type,Count,Volume (m3),Payload (t),Fixed cost (EUR),Trips,Shift\nVan,2,5,1.2,45,any,05:00-13:00\n" +
        "Bike,,0.2,0.1,5,3,";

    public static byte[] WholeDay => Workbook.Of(
        ("Fleet", Fleet), ("Monday", Loads), ("Settings", Settings), ("Distance", Kilometres), ("Time", Matrix),
        ("Notes", "Hello"));

    [Fact]
    public void One_workbook_needs_no_option()
    {
        var warnings = new List<string>();

        var day = InstanceFile.ReadContent(WholeDay, "a.xlsx", new() { TimePerUnit = 0 }, warn: warnings.Add);

        var van = new Fleet([1200, 5000], 45, 2) { Name = "Van", Trips = null, Shift = new(0, 480) };
        Assert.Equal([van, new Fleet([100, 200], 5) { Name = "Bike", Trips = 3 }], day.VehicleTypes);
        Assert.Equal(new Customer("A", [400, 900]) { Window = new(60, 120) }, day.Customers[0]);
        Assert.Equal((120, 2, new TimeOnly(5, 0), "EUR"), (day.ShelfLife, day.Lines, day.StartAt, day.CostUnit));
        Assert.Equal((4, 2), (day.TravelTime(1, 2), day.TravelCost(1, 2)));
        Assert.EndsWith("not read: \"Notes\".", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void An_option_replaces_a_setting_and_cost_adds_distance_to_time()
    {
        var day = InstanceFile.ReadContent(WholeDay, "a.xlsx", new() { Lines = 3, CostPerKm = 0.4, Currency = "CHF" });

        Assert.Equal((3, 120, "CHF", 2 + (0.4 * 5)), (day.Lines, day.ShelfLife, day.CostUnit, day.TravelCost(1, 2)));
    }

    [Fact]
    public void A_row_is_a_vehicle_unless_it_has_a_count_and_costs_per_km_become_factors()
    {
        var day = WithFleet("vehicle;capacity;cost per km;speed (km/h)\nT1;6;0,5;30\nT2;20;1;30");
        var nameless = WithFleet("capacity,speed\n6,30\n6,30\n6,30");

        Assert.Equal([new(6, 0, 1) { Name = "T1" }, new Fleet(20, 0, 1) { Name = "T2", CostFactor = 2 }], day.VehicleTypes);
        Assert.Equal(0.5 * day.TravelTime(0, 1) / 2, day.TravelCost(0, 1), 9);
        Assert.Equal([new Fleet(6, 0, 3)], nameless.VehicleTypes);
    }

    [Theory]
    [InlineData("name,capacity,speed\nA,many,30", "fleet.csv, line 2: For \"A\", the capacity")]
    [InlineData("name,capacity,speed,compartment\nA,5,30,cold\nB,5,30,dry", "\"compartment\" looks like a rule")]
    [InlineData("name,weight,volume,speed\nA,5,5,30", "not clear which column holds the capacity for \"demand\"")]
    [InlineData("name,capacity,count,speed\nA,5,1.5,30", "line 2: For \"A\", the count")]
    public void A_faulty_table_of_vehicles_is_refused(string fleet, string message) =>
        Assert.Contains(message, Refusal(() => WithFleet(fleet)), StringComparison.Ordinal);

    [Theory]
    [InlineData("lines,2", "lines,many", "row 4: The setting \"lines\" must be a whole number")]
    [InlineData("lines,2", "linse,2", "Did you mean \"lines\"?")]
    [InlineData("lines,2", "Max stops,2", "There is no setting \"Max stops\"")]
    [InlineData("lines,2", "matrix,secret.csv", "\"matrix\" is not known")]
    public void A_setting_that_cannot_be_kept_is_named(string old, string replacement, string message)
    {
        var said = new List<string>();

        var fault = Record.Exception(() => InstanceFile.ReadContent(
            Workbook.Of(("Orders", Orders), ("Settings", Settings.With(old, replacement))), "a.xlsx", Bakery, warn: said.Add));

        Assert.Contains(message, fault?.Message + string.Concat(said), StringComparison.Ordinal);
    }

    [Fact]
    public void Settings_are_read_to_the_last_row()
    {
        static string After(int rows) => $"{string.Concat(Enumerable.Repeat("A remark\n", rows))}Lines,3";

        Assert.Equal(3, WithSettings(After(999)).Lines);
        Assert.Contains("past the limit of 1,000 rows", Refusal(() => WithSettings(After(1000))), StringComparison.Ordinal);
    }

    [Fact]
    public void Settings_may_be_indented_under_a_title() => Assert.Equal(3, WithSettings("Our bakery\n,Lines,3").Lines);

    [Theory]
    [InlineData("Lines,,3", "The setting \"Lines\" must start its row")]
    [InlineData("Lines,3,,Objective,makespan", "The setting \"Objective\" must start its row")]
    [InlineData("Objectve,makespan\nLines,3", "Did you mean \"objective\"?")]
    [InlineData("Chilled,yes\nLines,3", "There is no setting \"Chilled\"")]
    public void No_setting_is_dropped_without_a_question(string settings, string question) =>
        Assert.Contains(question, Refusal(() => WithSettings(settings)), StringComparison.Ordinal);

    [Theory]
    [InlineData("<f>5*8</f><v/>", false, null)]
    [InlineData("<f>5*8</f>", true, null)]
    [InlineData("<f>5*8</f><v>0</v>", false, null)]
    [InlineData("<f>5*0</f><v>0</v>", true, 0.0)]
    [InlineData("<f>5*8</f><v>40</v>", false, 40.0)]
    public void A_formula_counts_only_if_it_was_calculated(string formula, bool isSavedByExcel, double? demand)
    {
        const string Part = "xl/worksheets/sheet1.xml";
        var parts = Workbook.Parts(("Orders", "id,x,y,demand\nplant,0,0\nA,1,1,77"));
        parts[Part] = Bytes(Encoding.UTF8.GetString(parts[Part]).With("<v>77</v>", formula));
        parts[isSavedByExcel ? "xl/calcChain.xml" : "other.xml"] = Bytes("<calcChain/>");
        Instance Read() => InstanceFile.ReadContent(Workbook.Zip(parts), "a.xlsx", Bakery with { VisitsZeroDemand = true });

        if (demand is null)
        {
            Assert.Contains("is a formula that was never calculated", Refusal(Read), StringComparison.Ordinal);
        }
        else
        {
            Assert.Equal(demand, Read().Customers[0].Demand);
        }
    }

    private static Instance WithFleet(string fleet) =>
        InstanceFile.ReadContent(Bytes(TwoOrders), "a.csv", new() { Fleet = "fleet.csv" }, Others("fleet.csv", Bytes(fleet)));

    private static Instance WithSettings(string settings) =>
        InstanceFile.ReadContent(Workbook.Of(("Orders", Orders), ("Settings", settings)), "a.xlsx", Bakery);
}
