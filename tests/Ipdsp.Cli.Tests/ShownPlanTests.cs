using ClosedXML.Excel;
using Ipdsp.Cli.Solving;
using Ipdsp.Core;
using Ipdsp.Core.Formats;
using Ipdsp.Reports;

namespace Ipdsp.Cli.Tests;

/// <summary>Every format shows the same plan, in a planner's terms.</summary>
public sealed class ShownPlanTests : IDisposable
{
    private static readonly Instance One = InstanceFile.Read(Outcome.Case("single-customer.json"));

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_plan_that_leaves_an_order_out_is_in_every_file_with_that_order_marked()
    {
        string[] names = ["plan.csv", "plan.production.csv", "plan.sol", "plan.json", "plan.html", "plan.xlsx"];
        string[] shops = ["Alder Cafe", "Birch Deli", "Cedar Inn"];

        var solved = await Outcome.Of(
        [
            "solve", Outcome.Case("misread/one-van-short.csv"), "--vehicles", "1", "--capacity", "20", "--time-per-unit", "0",
            .. names.SelectMany(name => new[] { "--out", scratch[name] }),
        ]);

        Assert.Equal(3, solved.Code);
        var left = Assert.Single(PlanFile.Read(scratch["plan.json"]).Fallback!.Skipped);
        var served = Assert.Single(shops[..2], shop => shop != left);
        Assert.Matches($"{served} (?s:.*)Cedar Inn (?s:.*)Left out: \"{left}\"", solved.Output);
        Assert.All(names[..2], name => Assert.Matches(
            $"left_out\r?\n1,1,{served},.*,no,\r?\n1,2,Cedar Inn,.*,no,\r?\n,,{left},.*,yes,had to be served\r?\n$",
            File.ReadAllText(scratch[name])));
        Assert.Equal(
            $"Route #1: {shops.IndexOf(served) + 1} 3\nUnserved {shops.IndexOf(left) + 1}\n",
            File.ReadAllText(scratch["plan.sol"]));
        Assert.Matches($"Orders left out(?s:.*){left}(?s:.*)had to be served", File.ReadAllText(scratch["plan.html"]));
        using var book = new XLWorkbook(scratch["plan.xlsx"]);
        Assert.Equal([left, "5", "yes"], book.Worksheet("Left out").Row(2).CellsUsed().Select(cell => cell.GetString()));
        Assert.Equal(1 + 2, book.Worksheet("Stops").RowsUsed().Count());
    }

    [Fact]
    public void A_whole_plan_is_shown_whatever_was_found_before_it()
    {
        var whole = Plan(cost: 10, bound: null);
        var stored = whole with { Fallback = whole with { Routes = [], Skipped = [One.Customers[0].Id] } };

        Assert.Equal(PlanSummary.Of(new(One, whole)), PlanSummary.Of(new(One, stored)));
        Assert.DoesNotContain("fallback", PlanJson.Write(stored), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(97, "No plan can cost less than 97, so at most 3.01% is left to save.")]
    [InlineData(50.45, "The cheapest plan found in the time given; a cheaper one may exist.")]
    public void Only_a_close_bound_is_offered_as_what_is_left_to_save(double bound, string assurance) =>
        Assert.Equal(assurance, new PlanPage(One, Plan(cost: 100.005, bound)).Assurance);

    [Fact]
    public async Task Money_has_two_decimals_except_in_JSON()
    {
        // There and back is 2.828427 km, at 2.20 for each.
        string[] day =
        [
            scratch.Write("day.csv", "id,x,y,demand\nplant,0,0,\nInn,1,1,1"), "--capacity", "1", "--time-per-unit", "0",
            "--speed", "60", "--cost-per-km", "2.2", "--fixed-cost", "3.98", "--currency", "EUR",
        ];

        var solved = await Outcome.Of(["solve", .. day, "--out", scratch["plan.json"]]);
        var swept = await Outcome.Of(["sweep", .. day, "--out", scratch["sweep.csv"]]);

        Assert.Contains("cost 10.20 EUR, 1 vehicle", solved.Output, StringComparison.Ordinal);
        Assert.Equal(10.20254, PlanFile.Read(scratch["plan.json"]).Cost!.Value, 5);
        Assert.Matches(@"Cost \(EUR\)(?s:.*) 10\.20 ", swept.Output);
        Assert.EndsWith(",optimal,10.20,1\n", File.ReadAllText(scratch["sweep.csv"]), StringComparison.Ordinal);
    }

    private static Plan Plan(double cost, double? bound) => new()
    {
        Instance = One.Name,
        Method = "search",
        Status = PlanStatus.Feasible,
        Cost = cost,
        LowerBound = bound,
        Routes = [new(0, [new(One.Customers[0].Id, 0, 5, 5)])],
    };
}
