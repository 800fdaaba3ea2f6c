using static Ipdsp.Core.Tests.Formats.Sample;

namespace Ipdsp.Core.Tests.Formats;

public sealed class SheetWindowTests
{
    private const double Never = double.PositiveInfinity;

    private static readonly InstanceOptions AtFive = Bakery with { Speed = 30, StartAt = new(5, 0) };

    // Each is 07:30 to 13:00, which is 150 to 480 minutes after 05:00.
    [Theory]
    [InlineData("Opens;Closes", "07:30;13:00")]
    [InlineData("TW Start;TW End", "7:30 AM;1 p.m.")]
    [InlineData("Heure de début;Heure de fin", "7h30;13h")]
    [InlineData("Lieferzeit von;bis", "7.30 Uhr;13 Uhr")]
    [InlineData("Hora inicio;Hora fin", "07:30:00;13:00:00")]
    [InlineData("earliest_delivery;latest_delivery", "2026-03-02T07:30:00Z;2026-03-02 13:00")]
    [InlineData("from;to", "02/03/2026 7:30;02/03/2026 1:00 PM")]
    [InlineData("Ready time;Due date", "450;780")]
    [InlineData("opens;closes", "7,5;13")]
    [InlineData("opens;closes", "7.30;13.00")]
    [InlineData("opens;closes", "0730;1300")]
    [InlineData("opens;closes", "27000;46800")]
    [InlineData("opens;closes", "0.3125;0.5416666667")]
    [InlineData("window_start_min;window_end_min", "450;780")]
    [InlineData("Time window", "07:30-13:00")]
    [InlineData("Opening hours", "7:30 am – 1 pm")]
    [InlineData("Janela de entrega", "das 7h30 às 13h")]
    [InlineData("Horario", "de 7:30 a 13:00")]
    [InlineData("Zeitfenster", "7:30 bis 13 Uhr")]
    [InlineData("Créneau", "7h30 à 13h00")]
    [InlineData("time_window", "[450, 780]")]
    [InlineData("window", "2026-03-02 07:30 - 13:00")]
    public void Every_way_of_typing_a_window_gives_the_same(string header, string cells) =>
        Assert.Equal(new TimeWindow(150, 480), WindowOf(header, cells, AtFive));

    [Theory]
    [InlineData("2-4 PM", null, 840, 960)]
    [InlineData("11-1 PM", null, 660, 780)]
    [InlineData("before 9:00", null, 0, 540)]
    [InlineData("after 9:00", null, 540, Never)]
    [InlineData("23:30-00:30", null, 1410, 1470)]
    [InlineData("08:00-00:00", null, 480, 1440)]
    [InlineData("23:30-00:30", 22, 90, 150)]
    [InlineData("01:00-02:00", 22, 180, 240)]
    [InlineData("22:00-06:00", 5, 0, 60)]
    [InlineData("04:00-06:00", 5, 0, 60)]
    [InlineData("2026-03-03 01:00 - 2026-03-03 02:00", 22, 180, 240)]
    public void Time_0_is_the_start_or_midnight_and_a_night_runs_on(string cell, int? startHour, double opens, double closes) =>
        Assert.Equal(
            new TimeWindow(opens, closes),
            WindowOf("window", cell, AtFive with { StartAt = startHour is { } hour ? new(hour, 0) : null }));

    [Fact]
    public void A_workbooks_times_and_dates_are_read_and_clock_times_put_the_plan_on_the_clock()
    {
        var book = Workbook.Of(("Orders", "id,x,y,demand,opens,closes\nplant,0,0,,@0.25,@0.75\nA,1,1,1,@0.3125,@1.0625"));
        var dated = Workbook.Of(("Orders", "id,x,y,demand,opens,closes\nplant,0,0,\nA,1,1,1,@46083.3125,@46084"));

        var day = InstanceFile.ReadContent(book, "a.xlsx", Bakery);

        Assert.Equal((new(450, 1530), new(360, 1080), TimeOnly.MinValue),
            (day.Customers[0].Window!.Value, day.VehicleTypes[0].Shift!.Value, day.StartAt));
        Assert.Equal(new TimeWindow(450, 1440), InstanceFile.ReadContent(dated, "a.xlsx", Bakery).Customers[0].Window);
    }

    [Theory]
    [InlineData("window", "9:00-5:00", "line 3: For \"A\", the time \"5:00\" comes before \"9:00\"")]
    [InlineData("window", "9:00", "must be two times such as 07:30-08:00")]
    [InlineData("opens;closes", "mornings;12:00", "must be a time such as 07:30, but is \"mornings\"")]
    [InlineData("opens;closes", "600;900", "can be read in several ways")]
    [InlineData("opens;closes", "31/31/2026 7:00;12:00", "are not all days of the calendar")]
    [InlineData("When", "8:00-9:00", "The column \"When\" holds clock times")]
    public void What_is_unclear_or_not_modelled_is_asked(string header, string cells, string message) =>
        Assert.Contains(message, Refusal(() => WindowOf(header, cells, AtFive)!), StringComparison.Ordinal);

    [Theory]
    [InlineData("opens=opens as hhmm", 60, 240)]
    [InlineData("opens=opens as min", 300, 600)]
    public void The_users_unit_settles_bare_numbers(string column, double opens, double closes) =>
        Assert.Equal(new TimeWindow(opens, closes), WindowOf("opens;closes", "600;900", AtFive with { Columns = [column] }));

    [Theory]
    [InlineData("from;to", "Utrecht;Gouda")]
    [InlineData("open", "yes")]
    [InlineData("window", "anytime")]
    [InlineData("opens;closes", "n/a;")]
    public void Cells_that_state_no_time_give_no_window(string header, string cells) =>
        Assert.Null(WindowOf(header, cells, AtFive));

    private static TimeWindow? WindowOf(string header, string cells, InstanceOptions options) =>
        Read($"id;lat;lon;demand;{header}\nplant;52;5\nA;52.1;5;1;{cells}", "a.csv", options).Customers[0].Window;
}
