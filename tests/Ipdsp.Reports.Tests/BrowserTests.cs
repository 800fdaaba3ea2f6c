using Ipdsp.Solvers;
using Microsoft.Playwright;
using static Ipdsp.Experiments.Tests.Sample;

namespace Ipdsp.Reports.Tests;

public sealed class BrowserTests(Browser browser) : IClassFixture<Browser>
{
    private static Task<string[]> Cells(ILocator row) =>
        row.EvaluateAsync<string[]>("row => [...row.cells].map(cell => cell.innerText.trim())");

    private static Task<string> Tile(IPage page, string label) =>
        page.Locator($".tiles div:has(dt:text-is('{label}')) dd").InnerTextAsync();

    [SkippableTheory]
    [InlineData("lbbd", "ga")]
    [
        InlineData(
            "exact", "milp", "lbbd", "lbbd-strong", "ga", "ga-with-a-very-large-population-and-restarts", "search", "ortools"),
    ]
    public async Task The_report_shows_its_tables_and_every_kind_of_plot(params string[] methods)
    {
        var page = await browser.OpenAsync(
            $"report-{methods.Length}", Examples.Files(Examples.Experiment(methods))[ResultFiles.Page]);

        Assert.Equal($"{18 + (90 * (methods.Length - 1))}", await Tile(page, "Runs"));
        var gaps = await Cells(page.Locator("#gaps table").Nth(1).Locator("tbody tr").First);
        Assert.Equal(["7", "1.55", "2", "2", "1.00", "1.00"], [.. gaps[..4], gaps[7], gaps[11]]);
        Assert.Equal(["1.55", "30", "0", "0", "4", "0", "20", "0"], (await Cells(page.Locator("#status tbody tr").Nth(3)))[..8]);
        var duel = await Cells(page.Locator("#tests table:has(th:text-is('Pairs')) tbody tr").First);
        Assert.Equal([methods[0], methods[1], "18", "18", "0", "0"], duel[..6]);
        string[] plots =
        [
            "spread-1", "best-over-time", "performance-profile", "time-to-target-2", "convergence-cost-500",
            "convergence-bound-500",
        ];
        foreach (var plot in plots)
        {
            Assert.True(await page.Locator($"#{plot} svg").IsVisibleAsync(), plot);
        }
    }

    [SkippableFact]
    public async Task The_report_of_a_study_shows_its_factors_its_ranks_and_the_lowest_costs_in_bold()
    {
        var page = await browser.OpenAsync("report-study", Examples.Files(Examples.Study())[ResultFiles.Page]);

        Assert.Equal(["All", "90", "0"], (await Cells(page.Locator("#integration tbody tr").Last))[..3]);
        Assert.Equal(["p", "< 0.001"], await Cells(page.Locator("#tests table").First.Locator("tr").Last));
        Assert.Equal(3, await page.Locator("#factors svg").CountAsync());
        Assert.Equal(
            "700", await page.Locator("#instances .best").First.EvaluateAsync<string>("e => getComputedStyle(e).fontWeight"));
    }

    [SkippableFact]
    public async Task The_trend_shows_four_plots_and_every_night()
    {
        var page = await browser.OpenAsync("trend", TrendPage.Render(Examples.Nights()));

        Assert.Equal(("2", "11"), (await Tile(page, "Changes of build"), await Tile(page, "Alerts")));
        Assert.Equal(
            (4, 30), (await page.Locator("svg:visible").CountAsync(), await page.Locator("#nights tbody tr").CountAsync()));
    }

    [SkippableFact]
    public async Task The_report_shows_best_known_costs_and_keeps_claims_apart_from_proofs()
    {
        var plan = Plan(
            [Instance("a#1") with { Listed = new(100, IsProven: true) }, Instance("b") with { Listed = new(200) }],
            Method("search"),
            Method("theirs") with { Fingerprint = "abc" });
        var results = Results(plan, run => Record(RunStatus.Feasible, 100 + (35 * run.Index), seconds: 5) with
        {
            ClaimedStatus = run.Index % 2 == 1 ? RunStatus.Optimal : null,
        });

        var page = await browser.OpenAsync("report-best-known", Examples.Files(results)[ResultFiles.Page]);

        Assert.Equal(["Mean", "", "", "-7.500", "18.750"], await Cells(page.Locator("#best-known tbody tr").Last));
        Assert.Equal(["theirs", "2", "0", "0", "2"], await Cells(page.Locator("#gaps tbody tr").Last));

        // The first reaches a cost that is listed as proven. The second has only a claim.
        Assert.Equal("1", await Tile(page, "Optimum found"));
        Assert.True(await page.Locator("#gap-over-time svg").IsVisibleAsync());
        Assert.Equal("plans/a%231.html", await page.Locator("#plans a").First.GetAttributeAsync("href"));
    }

    [SkippableFact]
    public async Task The_report_opens_with_what_failed_and_keeps_names_as_text()
    {
        var plan = Plan(
            [Instance("<script>"), Instance("b")],
            [.. Examples.AwkwardNames.Select(name => Method(name, 2))]) with
        { Name = "</title><script>" };
        var results = Results(plan, run => run.Index switch
        {
            0 => Record(RunStatus.Failed) with { Message = "<img src=x> " + new string('!', 5000) },
            19 => null,
            _ => Record(RunStatus.Feasible, 100 + run.Index),
        });

        var page = await browser.OpenAsync("report-awkward", Examples.Files(results)[ResultFiles.Page]);

        Assert.Equal(plan.Name, await page.Locator("h1").InnerTextAsync());
        Assert.Equal("Partial results: 19 of 20 runs have finished.", await page.Locator(".warning").First.InnerTextAsync());
        Assert.Equal([Examples.AwkwardNames[0], "1", "<script>, seed 1"], (await Cells(page.Locator("#failures tbody tr")))[..3]);
        Assert.Superset(
            Examples.AwkwardNames[..3].ToHashSet(),
            (await page.Locator("#performance-profile svg text").AllTextContentsAsync()).ToHashSet());
    }

    [SkippableFact]
    public async Task The_plan_page_shows_clock_times_and_what_is_left_of_the_shelf_life()
    {
        var (instance, plan) = Examples.Small(Examples.AwkwardNames);

        var page = await browser.OpenAsync("plan-awkward", new PlanPage(instance, plan, new TimeOnly(23, 0)).Render());

        // Two vehicles at 100, and trips of 3 + 4 + 5 and 6 + 6. B is started at 10 and arrives at 30 + 3 + 2 + 4.
        Assert.Equal(
            ("224.00", "2", "9.0"),
            (await Tile(page, "Cost"), await Tile(page, "Vehicles"), await Tile(page, "Least life left (min)")));
        Assert.Equal(
            ["2", "=1+1", "5", "23:10", "23:39", "00:10 +1d", "31.0", ""], await Cells(page.Locator("#vehicle-1 tbody tr").Last));
        Assert.Contains("50% & _x_", await page.Locator("#map svg text").AllTextContentsAsync());
    }

    [SkippableTheory]
    [InlineData(7, 3)]
    [InlineData(500, 12)]
    public async Task The_plan_page_has_a_map_a_schedule_and_a_sheet_for_each_vehicle(int customers, int stopsEach)
    {
        var (instance, plan) = Examples.Scattered(customers, stopsEach);

        var page = await browser.OpenAsync($"plan-{customers}", new PlanPage(instance, plan).Render());

        Assert.Equal(plan.Routes.Count, await page.Locator(".sheet").CountAsync());
        Assert.Equal(
            plan.Routes.SelectMany(route => route.Stops).Select(stop => stop.Id),
            await page.Locator(".sheet td.text").AllInnerTextsAsync());
        Assert.Equal(3, await page.Locator("svg:visible").CountAsync());
    }

    [SkippableFact]
    public async Task A_days_page_shows_windows_waiting_the_production_list_and_what_is_skipped()
    {
        var (day, plan) = Examples.Day();

        var page = await browser.OpenAsync("day", new PlanPage(day, plan, new TimeOnly(5, 0)).Render());

        Assert.Equal(("1", "2", "2 of 3"), (await Tile(page, "Vehicles"), await Tile(page, "Trips"), await Tile(page, "Orders")));
        Assert.Equal(["3.0", "06:00", "06:20", "20.0"], (await Cells(page.Locator("#sheets tbody tr").Last))[4..8]);
        Assert.Equal(["05:10", "05:30", "B"], (await Cells(page.Locator("#production tbody tr").Last))[..3]);
        Assert.Equal("C", (await Cells(page.Locator("#skipped tbody tr")))[0]);
    }

    [SkippableTheory]
    [InlineData(Trade.Meals, 20)]
    [InlineData(Trade.Bakery, 200)]
    public async Task A_days_page_has_a_timeline_for_lines_and_vehicles_and_a_sheet_for_each_trip(Trade trade, int orders)
    {
        var day = DayGenerator.Generate(trade, orders, seed: 1);
        var plan = Solver.Solve(day, new() { Method = "search", Iterations = 2_000, TimeLimit = TimeSpan.FromMinutes(5) });

        var page = await browser.OpenAsync($"day-{orders}", new PlanPage(day, plan, new TimeOnly(4, 0)).Render());

        Assert.Equal(plan.Routes.Count, await page.Locator("#sheets .sheet").CountAsync());
        Assert.Equal(orders, await page.Locator("#production tbody tr").CountAsync());
        Assert.Equal(2, await page.Locator("#schedule svg:visible").CountAsync());
    }

    [SkippableFact]
    public async Task A_page_with_products_lists_what_each_oven_bakes_what_is_packed_and_what_each_stop_gets()
    {
        var (day, plan) = Examples.Day(version: 3);
        day = day.WithOrders(order => order with { Details = [new("Address", "4 Lock & Key Street"), new("Town", "Zeist")] });

        var page = await browser.OpenAsync("products", new PlanPage(day, plan, new TimeOnly(3, 0)).Render());

        var deck = page.Locator("#line-1 tbody tr");
        Assert.Equal(["", "05:11", "05:26", "Change over from rye to wheat"], await Cells(deck.Nth(2)));
        Assert.Equal(["2", "05:26", "05:40", "4\u00a0×\u00a0rolls", "2"], await Cells(deck.Nth(3)));
        Assert.Matches("^Cool until 05:50 ?For van: 4$", (await Cells(deck.Nth(4)))[1]);
        Assert.StartsWith("rack 2", await page.Locator("#line-3 h3").InnerTextAsync(), StringComparison.Ordinal);
        Assert.Equal(
            ["2", "B", "2\u00a0×\u00a0rolls (batch 3)\n1\u00a0×\u00a0rusks (stock)"],
            (await Cells(page.Locator("#packing tbody tr").First))[..3]);
        Assert.Matches("(?s)The early driver.*7.×.rolls, 1.×.rye, 1.×.rusks", await page.Locator("#vehicle-1").InnerTextAsync());
        Assert.EndsWith(
            "destination=4%20Lock%20%26%20Key%20Street%2C%20Zeist",
            await page.Locator("#vehicle-1 a").First.GetAttributeAsync("href"),
            StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData(Trade.Ovens, 70)]
    [InlineData(Trade.Kitchen, 200)]
    [InlineData(Trade.Dairy, 40)]
    public async Task On_a_phone_no_list_of_a_day_is_cut_off(Trade trade, int orders)
    {
        var day = DayGenerator.Generate(trade, orders, seed: 1);
        var plan = Solver.Solve(day, new() { Method = "search", Iterations = 20_000, TimeLimit = TimeSpan.FromMinutes(5) });
        var page = await browser.OpenAsync($"lists-{trade}", new PlanPage(day, plan, new TimeOnly(2, 0)).Render());

        await page.SetViewportSizeAsync(Browser.Phone, 900);

        Assert.Equal(plan.Routes.Count, await page.Locator(".packing").CountAsync());
        Assert.Equal(0, await page.EvaluateAsync<int>(
            "[...document.querySelectorAll('table')].filter(t => t.offsetWidth > t.parentElement.clientWidth).length"));
    }

    [SkippableFact]
    public async Task The_sweep_page_shows_where_shelf_life_starts_and_stops_to_matter()
    {
        SweepPoint[] points =
        [
            new(50, null, null, true),
            new(57.5, 500, 7, true),
            new(70, 330, 4, true),
            new(95, 260, 3, false),
            new(140, 200, 2, true),
        ];

        var page = await browser.OpenAsync(
            "sweep", SweepPage.Render(new SweepResult("<script>", "min", points, 57.5, 140) { Current = 75 }));

        Assert.Equal(
            ("57.5 min", "140 min"),
            (await Tile(page, "Least feasible shelf life"), await Tile(page, "More buys nothing beyond")));
        Assert.Equal(["95", "260.00", "30.00", "3", "best found"], await Cells(page.Locator("tbody tr").Nth(3)));
    }
}
