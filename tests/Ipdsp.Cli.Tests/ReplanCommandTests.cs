using ClosedXML.Excel;

namespace Ipdsp.Cli.Tests;

/// <summary>Two vans leave at 06:00, one to the east and one to the west. The shops are ten minutes apart.</summary>
public sealed class ReplanCommandTests : IAsyncLifetime, IDisposable
{
    private const string Orders = """
        Customer,x,y,Crates,Opens,Closes,Phone
        Plant,0,0,,,,
        East 1,10,0,2,06:10,08:00,555 0101
        East 2,20,0,2,06:20,06:30,555 0102
        West 1,-10,0,3,06:10,08:00,555 0103
        West 2,-20,0,3,06:20,06:30,555 0104

        """;

    private readonly Scratch scratch = new();

    public async Task InitializeAsync()
    {
        scratch.Write("vans.csv", "Vehicle,Driver,Capacity,Trips\nEastern,Ann,6,any\nWestern,Bo,7,any\n");
        scratch.Write("day.csv", Orders);
        var first = await Run("solve", "day.csv", "--pin", "East 2=Ann", "--pin", "West 2=western", "--out", "plan.json", "--out",
            "plan.xlsx");
        Assert.True(first.Code == 0, first.Error);
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("plan.json", "06:05")]
    [InlineData("plan.xlsx", "6:05 am")]
    [InlineData("plan.xlsx", "5min")]
    public async Task A_rush_order_gets_a_new_trip_and_the_printouts_mark_it(string plan, string now)
    {
        scratch.Write("day.csv", Orders + "<b>Rush</b>,0,5,1,06:00,09:00,\n");
        var before = File.ReadAllBytes(scratch[plan]);

        var again = await Run("solve", "day.csv", "--start", plan, "--now", now, "--out", "new.json", "--out", "new.html",
            "--out", "new.xlsx");

        Assert.True(again.Code == 0, again.Error);
        Assert.Matches(@"What has changed\n  \w+, trip 2: A new trip at 06:40, to <b>Rush</b> \(new\).\n\n", again.Output);
        Assert.Contains("to &lt;b&gt;Rush&lt;/b&gt; (new)", File.ReadAllText(scratch["new.html"]), StringComparison.Ordinal);
        Assert.Equal(5, PlanFile.Read(scratch["new.json"]).Now);
        Assert.Equal(0, (await Run("check", "day.csv", "new.xlsx")).Code);
        Assert.Equal(before, File.ReadAllBytes(scratch[plan]));
        using var book = new XLWorkbook(scratch["new.xlsx"]);
        Assert.Contains(book.Worksheet("Stops").CellsUsed(), cell => cell.GetString() == "Changed: new");
    }

    [Fact]
    public async Task After_a_breakdown_it_says_whom_to_call_and_the_next_plan_still_lacks_the_van()
    {
        var again = await Run("solve", "day.csv", "--start", "plan.json", "--now", "06:15", "--lose", "Bo", "--out", "new.json",
            "--out", "new.html");
        var later = await Run("solve", "day.csv", "--start", "new.json", "--now", "06:25", "--json");

        Assert.Equal((4, 4), (again.Code, later.Code));
        Assert.Contains("The best plan is late for \"West 2\" by 30 min.", again.Output, StringComparison.Ordinal);
        Assert.Matches("(?s)Orders that come late.*555 0104.*Schedule", File.ReadAllText(scratch["new.html"]));
        Assert.Equal("The best plan is late for \"West 2\" by 30 min.", later.Json.GetProperty("reason").GetString());
    }

    [Fact]
    public async Task Rows_that_are_marked_as_delivered_stay_in_the_day()
    {
        scratch.Write("day.csv",
            Orders.Replace("Phone", "Status").Replace("555 0101", "delivered").Replace("555 0103", "Delivered")
            .Replace("555 0102", "").Replace("555 0104", ""));

        var again = await Run("solve", "day.csv", "--start", "plan.json", "--now", "06:15", "--out", "new.json");
        var early = await Run("solve", "day.csv", "--start", "plan.json", "--now", "06:08");

        Assert.Contains("is marked as delivered, but is planned for 06:10", early.Error, StringComparison.Ordinal);
        Assert.Contains("Nothing has changed.", again.Output, StringComparison.Ordinal);
        Assert.Equal(0, (await Run("check", "day.csv", "new.json")).Code);
    }

    [Theory]
    [InlineData("", "", "--now|06:15|--out|plan.json", "would replace the input")]
    [InlineData("", "", "--now|05:00", "before the day begins, at 06:00")]
    [InlineData("", "", "--now|7", "could be a time on the clock")]
    [InlineData("", "", "--now|615", "Write 06:15 or 16:15")]
    [InlineData("East 2,20,0,2", "East 2,20,0,3", "--now|0615", "at 06:15: \"East 2\" has grown")]
    [InlineData("", "", "--now|soon", "must be a time on the clock")]
    [InlineData("", "", "--lose|Bo", "need --now")]
    [InlineData("", "", "--now|06:15|--lose|Westrn", "\"Western\"")]
    [InlineData("", "", "--now|06:15|--late|Bo", "NAME=DURATION")]
    [InlineData("", "", "--keep|Western, trip 2", "\"Western\" has 1 trip")]
    [InlineData("", "", "--now|06:15|--method|exact", "does not model planning again")]
    [InlineData("st ", "st shop ", "--now|06:15", "seems to be for another day")]
    [InlineData("East 1", "East 9", "--now|06:15", "served \"East 1\" at 06:10, who is not among today's orders")]
    [InlineData("East 1,10", "East 1,14", "--now|06:15", "What has begun breaks a rule")]
    [InlineData("", "", "--loyalty|0.5", "needs the usual vehicles")]
    [InlineData("-20,0,3", "-20,0,5", "--keep|Western", "cannot be kept: it carries 8")]
    public async Task What_contradicts_the_plan_is_refused_with_its_cause(string old, string changed, string options,
        string cause)
    {
        scratch.Write("day.csv", old == "" ? Orders : Orders.Replace(old, changed));

        var outcome = await Run(["solve", "day.csv", "--start", "plan.json", .. options.Split('|')]);

        Assert.Equal(2, outcome.Code);
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_stop_that_is_moved_to_another_driver_s_sheet_gets_new_times_and_stays_there()
    {
        Move("East 1", "Eastern", "Western", newTrip: true);

        var check = await Run("check", "day.csv", "edited.xlsx", "--out", "checked.json");
        var solved = await Run("solve", "day.csv", "--start", "edited.xlsx", "--out", "new.json");

        Assert.True(check.Code == 0, check.Output + check.Error);
        Assert.Matches(@"(?s)A new trip at 06:40, to East 1 \(from Eastern\).*valid: cost 100.*Before the edit: cost 80",
            check.Output);
        Assert.Equal(100, PlanFile.Read(scratch["checked.json"]).Cost);
        Assert.True(solved.Code == 0, solved.Error);
        Assert.Equal("Western",
            PlanFile.Read(scratch["new.json"]).Routes.Single(route => route.Stops.Any(stop => stop.Id == "East 1")).VehicleType);
    }

    [Fact]
    public async Task An_edit_cannot_change_a_trip_that_has_left()
    {
        Move("East 1", "Eastern", "Western", newTrip: true);

        var solved = await Run("solve", "day.csv", "--start", "edited.xlsx", "--now", "06:05");

        Assert.Equal(2, solved.Code);
        Assert.Contains("was loaded before 06:05", solved.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_smaller_order_is_told_to_its_driver_and_a_pin_that_comes_too_late_says_so()
    {
        scratch.Write("day.csv", Orders.Replace("East 2,20,0,2", "East 2,20,0,1"));

        var again = await Run("solve", "day.csv", "--start", "plan.xlsx", "--now", "06:05", "--pin", "west1=ann");

        Assert.Contains("Changed: 1 in place of 2", again.Output, StringComparison.Ordinal);
        Assert.Contains("\"West 1\" to \"Eastern\" cannot hold: it was loaded before 06:05.", again.Output,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_edit_that_breaks_a_rule_is_told_which()
    {
        Move("East 1", "Eastern", "Western", newTrip: false);

        var check = await Run("check", "day.csv", "edited.xlsx");
        var solved = await Run("solve", "day.csv", "--start", "edited.xlsx");

        Assert.Equal((1, 0), (check.Code, solved.Code));
        Assert.Matches("Western.*carries 8.*capacity is 7", check.Output);
        Assert.Contains("may undo your changes", solved.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("plan.xlsx", "1", "Every order that has a usual vehicle keeps it.")]
    [InlineData(null, "1", "Every order that has a usual vehicle keeps it.")]
    [InlineData("plan.json", "0.75", "1 of 4 orders has another vehicle than usual. To keep them all would cost 100")]
    public async Task The_usual_vehicles_come_from_a_plan_or_a_column(string? plan, string loyalty, string said)
    {
        // One shop has moved across the town.
        var orders = Orders.Replace("East 1,10,0,2", "East 1,-10,0,1");
        scratch.Write("day.csv", plan is not null ? orders : orders.Replace("Phone", "Usual driver").Replace("555 0101", "Ann")
            .Replace("555 0102", "eastern").Replace("555 0103", "Bo").Replace("555 0104", ""));

        var outcome = await Run(["solve", "day.csv", "--loyalty", loyalty, .. plan is null ? [] : new[] { "--usual", plan }]);

        Assert.True(outcome.Output.Contains(said, StringComparison.Ordinal), outcome.Output + outcome.Error);
    }

    private void Move(string id, string from, string to, bool newTrip)
    {
        using var book = new XLWorkbook(scratch["plan.xlsx"]);
        var (row, target) = (book.Worksheet(from).Search(id).Single(cell => cell.GetString() == id).WorksheetRow(),
            book.Worksheet(to));
        if (newTrip)
        {
            target.Row(3).CopyTo(target.LastRowUsed()!.RowBelow());
        }

        row.CopyTo(target.LastRowUsed()!.RowBelow());
        row.Delete();
        book.SaveAs(scratch["edited.xlsx"]);
    }

    private Task<Outcome> Run(params string[] args) => Outcome.Of(
    [
        .. args.Select(word => Path.GetExtension(word) is ".csv" or ".json" or ".xlsx" or ".html" ? scratch[word] : word),
        "--fleet", scratch["vans.csv"], "--start-at", "06:00",
        .. args[0] == "solve" && !args.Contains("--method") ? ["--method", "search", "--iterations", "2000"]
            : Array.Empty<string>(),
    ]);
}
