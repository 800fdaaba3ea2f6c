namespace Ipdsp.Core.Tests.Formats;

/// <summary>Sheets that hold several days, and days that run through midnight.</summary>
public sealed class SheetDayTests
{
    [Theory]
    [InlineData("Delivery date", "2027-03-01|2027-03-02|2027-03-01", "2027-03-01")]
    [InlineData("Delivery date", "2027-03-01|2027-03-02|2027-03-01", "Monday")]
    [InlineData("Kiedy", "01.03.2027|02.03.2027|1.3.2027", "2027-03-01")]
    [InlineData("When", "Mon 1 March 2027|Tue 2 March 2027|1 Mar 2027", "2027-03-01")]
    [InlineData("Wann", "Mo|Di|Montag", "mo")]
    [InlineData("Days", "Mon, Wed|Tue|Mon-Fri", "Wednesday")]
    [InlineData("Days", "daily|Tue|Fri-Mon", "Sunday")]
    [InlineData("Días", "lunes a viernes|sábado|Martes", "Tuesday")]
    [InlineData("納品日", "2027年3月1日|2027年3月2日|2027年3月1日", "2027-03-01")]
    [InlineData("Kiedy", "46447|46448|46447", "2027-03-01")]
    [InlineData("Mo;Di;Mi", "x;;x|;x;|x;x;", "Monday")]
    [InlineData("Dag", "1|2|1", "1")]
    [InlineData("Dzień", "środa|piątek|środa", "środa")]
    [InlineData("Datum", "46447|46448|46447", "2027-03-01")]
    [InlineData("Datum", "20270301|20270302|20270301", "2027-03-01")]
    [InlineData("Opens", "2027-03-01 09:00|2027-03-02 07:00|2027-03-01 08:00", "2027-03-01")]
    [InlineData("Closes", "1803891600|1803978000|1803895200", "2027-03-01")]
    [InlineData("Order date;Lieferdatum", "1.3.27;1.3.27|1.3.27;2.3.27|27.2.27;1.3.27", "2027-03-01")]
    [InlineData("Datum;Wochentag", "1.3.27;Mo|2.3.27;Di|1.3.27;Mo", "Mo")]
    public void Several_days_are_asked_about_and_one_can_be_picked(string header, string cells, string day)
    {
        var sheet = Interview.OfColumn(header, cells);

        Assert.Single(sheet.Questions);
        Assert.Equal("AC", sheet.With("day", day).Ids);
    }

    [Theory]
    [InlineData("Monday\nShop,x,y,Crates\nPlant,0,0\nA,1,1,5\nTuesday\nShop,x,y,Crates\nB,2,2,5\nC,3,3,5")]
    [InlineData("Shop,x,y,Crates\nPlant,0,0\nMonday 01.03.2027\nA,1,1,5\nTuesday 02.03.2027\nB,2,2,5\nC,3,3,5")]
    [InlineData("Shop,x,y,Mon,Tue\nPlant,0,0\nA,1,1,5,\nB,2,2,,5\nC,3,3,,7")]
    public void Days_may_be_headings_or_columns(string text)
    {
        var sheet = Interview.Of(text);

        Assert.Equal("BC", sheet.With(sheet.Question.Choices[1].Options).Ids);
    }

    [Theory]
    [InlineData("2027-03-01|2027-03-02", "2027-03-09", "No order is for")]
    [InlineData("Mon|as agreed|Tue", "Mon", "\"B\" is for \"as agreed\", which cannot be read")]
    [InlineData("2027-03-01||2027-03-02", "2027-03-01", "\"B\" has no day")]
    public void A_day_that_is_not_there_and_an_order_without_one_are_named(string cells, string day, string cause) =>
        Assert.StartsWith(cause, Interview.OfColumn("Date", cells).With("day", day).Question.Text, StringComparison.Ordinal);

    [Fact]
    public void Two_columns_of_dates_that_disagree_are_told_apart()
    {
        var sheet = Interview.OfColumn("Rendelve;Szállítás", "1.3.27;1.3.27|1.3.27;2.3.27|27.2.27;1.3.27").With("day", "1.3.27");

        Assert.Equal("AC", sheet.Choosing("day=Szállítás --day 1.3.27").Ids);
    }

    [Fact]
    public void One_date_for_all_does_not_hide_later_ones_that_are_asked_for() =>
        Assert.Contains("\"Wanted\"", Interview.OfColumn("Ship date;Wanted", "1.3.27;1.3.27|1.3.27;5.3.27").Question.Text,
            StringComparison.Ordinal);

    [Fact]
    public void The_days_on_which_a_shop_is_closed_are_not_those_of_its_orders() =>
        Assert.Equal("B",
            Interview.OfColumn("Closed on", "Monday|Sunday").With("day", "Monday").Choosing("Closed on=Monday").Ids);

    [Fact]
    public void A_day_picks_the_sheet_that_is_named_after_it()
    {
        var book = Interview.OfBook(("Monday", "id,x,y,qty\nplant,0,0\nA,1,1,5"), ("Tuesday", "id,x,y,qty\nplant,0,0\nB,1,1,5"));

        Assert.Equal("B", book.With("day", "2027-03-02").Ids);
        Assert.Contains("No sheet is for", Sample.Refusal(book.With("day", "Friday").Read), StringComparison.Ordinal);
    }

    [Fact]
    public void Other_headings_between_the_rows_are_asked_about_and_a_cancelled_group_is_left_out()
    {
        var sheet = Interview.Of("id,x,y,qty\nplant,0,0\nŚroda\nA,1,1,5\nCancelled\nB,2,2,5\nPiątek\nC,3,3,5");

        Assert.Equal(["AC", "C", "A"], sheet.Question.Choices.Select(choice => sheet.With(choice.Options).Ids));
        Assert.Equal("C", sheet.With("day", "Piątek").Ids);
    }

    [Fact]
    public void All_days_can_be_planned_in_one_stretch() => Assert.Equal(
        new TimeWindow(1860),
        Interview.OfColumn("Opens", "2027-03-01 09:00|2027-03-02 07:00").Choosing("--day all").Read().Customers[1].Window);

    [Fact]
    public void One_night_with_two_dates_is_one_day() =>
        Assert.Equal("AB", Interview.OfColumn("Opens", "2027-03-01 23:00|2027-03-02 02:00").Ids);

    [Theory]
    [InlineData("01:00-02:00", 1500, 1560)]
    [InlineData("00:00-02:00", 1440, 1560)]
    [InlineData("before 2:00", 0, 1560)]
    [InlineData("after 4:00", 1680, double.PositiveInfinity)]
    [InlineData("23:00-01:00", 1380, 1500)]
    public void A_window_after_midnight_lies_in_the_night_shift_or_the_plants_hours(string window, double opens, double closes)
    {
        var shift = Interview.OfColumn("Window", window).WithFleet("capacity,shift\n9,22:00-06:00");
        var plant = Interview.Of($"id,x,y,qty,window\nplant,0,0,,22:00-06:00\nA,1,1,1,{window}");

        Assert.All([shift, plant], sheet => Assert.Equal(new TimeWindow(opens, closes), sheet.Read().Customers[0].Window));
    }

    [Fact]
    public void A_vehicle_keeps_to_its_shift_and_to_the_plants_hours() => Assert.Equal(
        new TimeWindow(360, 720),
        Interview.Of("id,x,y,qty,window\nplant,0,0,,6:00-18:00\nA,1,1,1,").WithFleet("capacity,shift\n9,4:00-12:00")
            .Read().VehicleTypes[0].Shift);

    [Fact]
    public void Small_hours_that_could_be_on_either_side_of_the_evening_are_asked_about()
    {
        var noShift = Interview.OfColumn("Window", "23:00-23:45|01:00-02:00");
        var twoShifts = Interview.OfColumn("Window", "04:00-05:00").WithFleet("capacity,shift\n9,22:00-06:00\n8,02:00-08:00");

        Assert.Equal("startAt", noShift.Question.Choices[0].Options.Single().Key);
        Assert.Equal(new TimeWindow(360, 420), twoShifts.Choosing("22:00").Read().Customers[0].Window);
    }

    [Fact]
    public void A_window_just_before_the_start_is_not_put_off_by_a_day() => Assert.Contains(
        "before the start", Interview.OfColumn("Window", "04:00-04:30").With("startAt", "05:00").Question.Text,
        StringComparison.Ordinal);
}
