using Ipdsp.Core.Formats;
using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

public sealed class OrderSheetTests
{
    [Theory]
    [InlineData("8.3,-5.5,35", "8.3,-5.5,-35", "line 5: For \"School 12\", the demand")]
    [InlineData("8.3", "NaN", "line 5: For \"School 12\", the x-coordinate")]
    [InlineData("8.3", "8,3", "line 5: The row has 6 cells")]
    [InlineData("17.5", "soon", "but is \"soon\"")]
    [InlineData("School 12,8.3,-5.5", ",,", "line 5: The id is empty")]
    [InlineData("School 12", "depot", "line 5: This row is the plant, but has a demand")]
    [InlineData("17.5", "\"17.5", "line 5: A quote is opened")]
    [InlineData("Clinic", "Total", "line 9: \"Total\" looks like a row of totals, but the demands add up to 260")]
    [InlineData("plant,0,0,,", "bakery,0,0,0,", "No row is the plant")]
    [InlineData("plant,0,0,,", "plant,0,0,5,", "line 2: This row is the plant")]
    [InlineData("demand", "colour", "line 1: No column holds the demand")]
    [InlineData("demand,processing_time", "weight,volume", "Both \"weight\" and \"volume\"")]
    [InlineData("x,y", "lat,lon", "Give --speed")]
    [InlineData("processing_time", "processing (min/kg)", "The unit \"min/kg\"")]
    public void A_fault_is_named_with_its_place(string old, string replacement, string message) =>
        Assert.Contains(message, Refusal(() => Sheet(Orders.With(old, replacement))), StringComparison.Ordinal);

    [Theory]
    [InlineData("1.200", "2,5", 1200)]
    [InlineData("1.200", "2.5", 1.2)]
    [InlineData("1,200", "2,5", 1.2)]
    [InlineData("1,200", "2.5", 1200)]
    [InlineData("1.200,5", "2", 1200.5)]
    [InlineData("1\u00A0200", "2", 1200)]
    [InlineData("0,200", "2", 0.2)]
    [InlineData("12 kg", "2", 12)]
    public void The_other_numbers_say_what_a_mark_means(string demand, string other, double expected) =>
        Assert.Equal(expected, Sheet($"id;x;y;demand\nplant;0;0;\nA;1;1;{demand}\nB;{other};1;1").Customers[0].Demand);

    [Fact]
    public void A_mark_that_nothing_explains_needs_the_option()
    {
        const string Text = "id;x;y;demand\nplant;0;0;\nA;1;1;1,200";
        Assert.Contains("line 3: \"1,200\" is ambiguous", Refusal(() => Sheet(Text)), StringComparison.Ordinal);
        Assert.Equal(1200, Read(Text, "orders.csv", Bakery with { DecimalMark = DecimalMark.Point }).Customers[0].Demand);
    }

    [Theory]
    [InlineData("90", 90.0)]
    [InlineData("90min", 90.0)]
    [InlineData("1.5h", 90.0)]
    [InlineData("1,5 h", 90.0)]
    [InlineData("1:30", 90.0)]
    [InlineData("1h30", 90.0)]
    [InlineData("1 h 30 min", 90.0)]
    [InlineData("0:01:30", 1.5)]
    [InlineData("45s", 0.75)]
    [InlineData("2d", 2880.0)]
    [InlineData("1:75", null)]
    [InlineData("-5", null)]
    [InlineData("1,500", null)]
    [InlineData("5 apples", null)]
    [InlineData("NaN", null)]
    public void Durations_are_read_in_minutes(string text, double? minutes) => Assert.Equal(minutes, Duration.Parse(text)?.Value);

    [Theory]
    [InlineData("service_time_h", 120)]
    [InlineData("Service time in seconds", 2.0 / 60)]
    [InlineData("Unloading (hours)", 120)]
    public void A_unit_in_the_header_applies_to_its_column(string heading, double minutes) =>
        Assert.Equal(minutes, Sheet($"id,x,y,demand,{heading}\nplant,0,0,,\nA,1,1,1,2").Customers[0].ServiceTime);

    [Fact]
    public void The_time_per_unit_fills_empty_cells_only()
    {
        var instance = Read(Orders.With(",40,20", ",40,"), "orders.csv", Bakery with { TimePerUnit = 2 });
        Assert.Equal((80, 27.5), (instance.Customers[0].ProcessingTime, instance.Customers[1].ProcessingTime));
    }

    [Fact]
    public void Orders_without_a_time_to_make_earn_a_warning()
    {
        var warnings = new List<string>();
        Sheet(Orders.With(",40,20", ",40,"), warnings);
        Assert.Contains("take no time to make", Assert.Single(warnings), StringComparison.Ordinal);
    }

    // A degree of latitude is 111.195 km, which takes 222.39 minutes at 30 km/h.
    [Fact]
    public void Latitude_and_longitude_give_great_circle_times() => Assert.Equal(
        222.39, Read("id;lat;lon;demand\nplant;0,500° S;9;\nA;0,500;9;1", "o.csv", Bakery with { Speed = 30 })
            .TravelTime(0, 1), 2);

    [Fact]
    public void With_a_speed_x_and_y_are_distances() => Assert.Equal(
        10, Read("id,x (m),y (m),demand\nplant,0,0,\nA,3000,4000,1", "o.csv", Bakery with { Speed = 30 }).TravelTime(0, 1), 9);
}
