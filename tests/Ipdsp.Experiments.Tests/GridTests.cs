using System.Text;
using Ipdsp.Solvers;
using static Ipdsp.Experiments.Tests.Sample;

namespace Ipdsp.Experiments.Tests;

public sealed class GridTests
{
    private const string Json = """
        { "shelfLife": 30, "vehicles": { "capacity": 9 }, "plant": { "x": 0, "y": 0 },
          "customers": [ { "id": "A", "x": 3, "y": 4, "demand": 1, "processingTime": 7 } ] }
        """;

    private const string Files = """{ "files": "*.json", "grid": { "shelfLife": ["1h", "2h"], "vehicles": [3, 4] } }""";
    private const string Ga = """{ "name": "ga", "grid": { "population": [50, 2e2] } }""";

    private static readonly OutsideMethod Theirs = new("theirs", ReadsVrplib: false, "abc")
    {
        Parameters = [new("cost", ParameterKind.Real, 0, -9, 9, ""), Parameter.Choice("mode", ["fast", "=slow"], "")],
        Defaults = new Dictionary<string, string> { ["mode"] = "fast" },
    };

    private readonly Dictionary<string, Instance> frozen = [];

    private readonly Folder folder = new()
    {
        ["a.json"] = Json,
        ["b.json"] = Json,
        ["orders.csv"] = "id,demand\nplant,\nA,2\n",
        ["dry.csv"] = ",plant,A\nplant,0,11\nA,11,0\n",
        ["wet.csv"] = ",plant,A\nplant,0,17\nA,17,0\n",
    };

    [Fact]
    public async Task Every_combination_runs_under_a_name_of_its_own()
    {
        var plan = await PlanAsync(Files, Ga);

        Assert.Equal(2 * 4 * 2, plan.Runs.DistinctBy(run => run.Key).Count());
        Assert.Equal(
            [("a-shelfLife=1h-vehicles=3", 60, 3), ("a-shelfLife=1h-vehicles=4", 60, 4), ("a-shelfLife=2h-vehicles=3", 120, 3)],
            frozen.Values.Where(each => each.Name[0] == 'a').Take(3)
                .Select(each => (each.Name, each.ShelfLife, each.VehicleTypes[0].Count)));
        Assert.Equal(
            [("ga-population=50", "50"), ("ga-population=200", "200")],
            plan.Methods.Select(method => (method.Label, method.Parameters["population"])));
    }

    [Fact]
    public async Task A_combination_is_the_run_that_it_would_be_if_written_out()
    {
        var grid =
            await PlanAsync("""{ "files": "a.json" }""", """{ "name": "ga", "grid": { "population": 50, "iterations": [7] } }""");
        var plain = await PlanAsync(
            """{ "files": "a.json" }""", """{ "name": "ga", "iterations": 7, "parameters": { "population": 50 } }""");

        Assert.Equal(plain.RunAt(0).Key, Assert.Single(grid.Runs).Key);
    }

    [Fact]
    public async Task A_grid_varies_generated_instances_and_the_files_beside_a_sheet()
    {
        await PlanAsync(
            """
            { "generate": { "customers": 5, "trade": "bakery", "seeds": 1 }, "grid": { "lines": [1, 3] } },
            { "files": "*.csv", "capacity": 9, "matrixUnit": "min", "grid": { "matrix": ["dry.csv", "wet.csv"] } }
            """,
            "\"search\"");

        Assert.Equal((4, 3, 17),
            (frozen.Count, frozen["bakery-n5-seed1-lines=3"].Lines, frozen["orders-matrix=wet.csv"].TravelTime(0, 1)));
    }

    [Fact]
    public async Task Each_factor_is_a_column_and_takes_the_place_of_no_other()
    {
        var plan = await PlanAsync(
            $$"""{{Files}}, { "generate": { "customers": 5, "trade": "dairy", "seeds": 7 } }""",
            """{ "name": "theirs", "grid": { "cost": [-1.5], "mode": ["=slow"] } }""");
        var results = Results(ExperimentPlan.FromJson(plan.ToJson()), _ => Record(RunStatus.Feasible, 10));

        var lines = Text(output => ResultCsv.WriteRuns(results, output)).TrimEnd().Split('\n');

        Assert.EndsWith(",halfway_bound,shelfLife,instance_vehicles,trade,instance_seed,method_cost,mode", lines[0]);
        Assert.EndsWith(",1h,3,,,-1.5,'=slow", lines[1]);
        Assert.EndsWith(",,,dairy,7,-1.5,'=slow", lines[^1]);
        Assert.All(RunsCsv.Read(new StringReader(string.Join('\n', lines)), "runs.csv"), row => Assert.Equal(10, row.Cost));
    }

    [Theory]
    [InlineData("", "1h 3,1h 4,2h 3,2h 4", 2)]
    [InlineData(""", "groupBy": "vehicles" """, "3,4", 4)]
    [InlineData(""", "groupBy": ["population", "shelfLife"]""", "1h,2h", 4)]
    public async Task Tables_are_grouped_by_the_grid_or_by_the_factors_that_are_named(string more, string groups, int runs)
    {
        var results = Results(await PlanAsync(Files, Ga, more), _ => Record(RunStatus.Feasible, 10));

        Assert.Equal(groups, string.Join(',', results.Gaps.Select(cell => string.Join(' ', cell.Group.Levels)).Distinct()));
        Assert.All(results.Statuses, cell => Assert.Equal(runs, cell.Runs));
    }

    [Fact]
    public async Task A_level_does_not_look_cheap_because_the_dear_instances_have_no_plan_there()
    {
        var plan = await PlanAsync("""{ "files": "*.json", "grid": { "vehicles": [1, 2, 3] } }""", "\"ga\"");
        var results = Results(plan, run => run.Instance.Name switch
        {
            "a-vehicles=2" => Record(RunStatus.Feasible, 110),
            "a-vehicles=3" => Record(RunStatus.Feasible, 100),
            "b-vehicles=3" => Record(RunStatus.Feasible, 900),
            _ => Record(RunStatus.Infeasible),
        });

        var effect = new FactorEffect(results, new("vehicles"));

        Assert.Equal([null, 110, 100], effect.LevelsInOrder.Select(level => effect.MeanCost(level, "ga")));
    }

    [Fact]
    public async Task Levels_that_mean_the_same_are_one()
    {
        var plan = await PlanAsync(
            """{ "files": "a.json", "grid": { "shelfLife": ["2h", "120min", 120, "2:00"], "rounding": ["up", "UP"] } }""", Ga);

        Assert.Equal("a-shelfLife=2h-rounding=up", Assert.Single(plan.Instances).Name);
    }

    [Fact]
    public async Task The_variants_of_one_file_do_not_narrow_an_interval()
    {
        var results = Results(await PlanAsync(Files, "\"search\", \"route-first\""), run =>
            Record(RunStatus.Feasible, run.Method.IsSequential ? 100 : run.Instance.Name[0] == 'a' ? 90 : 80));

        var all = IntegrationValue.Of(results)!.Cells[^1];

        Assert.Equal((8, 2), (all.Pairs, all.Saving.Count));
        Assert.Equal(MeanInterval.Of([10, 20]).To!.Value, all.Saving.To!.Value, 1e-9);
    }

    [Fact]
    public async Task A_grid_does_not_pool_the_shelf_lives_of_a_generator()
    {
        var plan = await PlanAsync(
            """{ "generate": { "customers": 5, "nsl": [4.56, 10], "seeds": 1 }, "grid": { "fixedCost": [0, 9] } }""", Ga);

        Assert.Equal(["nsl", "fixedCost"], plan.GroupBy);
    }

    [Fact]
    public async Task An_outside_solver_has_the_defaults_of_its_list_in_its_runs()
    {
        var plan = await PlanAsync(Files, """{ "name": "theirs", "parameters": { "cost": "2.0" } }""");

        Assert.Equal([new("cost", "2"), new("mode", "fast")], plan.Methods[0].Parameters.ToList());
    }

    [Theory]
    [InlineData(
        "\"shelfLife\"", "\"shelfLive\"", "$.instances[0].grid.shelfLive: There is no such key. Did you mean \"shelfLife\"?")]
    [InlineData("\"population\"", "\"populace\"", "$.methods[0].grid.populace: There is no such key. ")]
    [InlineData("[3, 4]", "[]", "$.instances[0].grid.vehicles: The list is empty")]
    [InlineData("[50, 2e2]", "[]", "$.methods[0].grid.population: The list is empty")]
    [InlineData("[3, 4]", "[3, null]", "$.instances[0].grid.vehicles[1]: This is null")]
    [InlineData("[3, 4]", "[3, 0]", "$.instances[0].grid.vehicles[1]: This must be a whole number")]
    [InlineData("[3, 4]", "[[3, 4]]", "$.instances[0].grid.vehicles[0]: This must be text")]
    [InlineData("[50, 2e2]", "[50, 1]", "$.methods[0].grid.population[1]: Parameter \"population\" must be")]
    [InlineData(
        "\"*.json\"", "\"*.json\", \"vehicles\": 2", "$.instances[0].grid.vehicles: This is also set at $.instances[0].vehicles")]
    [InlineData(
        "\"ga\"", "\"ga\", \"repetitions\": 7000", "$.instances[0].grid: This makes 112,000 runs, but the limit is 100,000.")]
    [InlineData("\"ga\", \"grid\": { \"population\": [50, 2e2] }", "\"theirs\", \"grid\": { \"mode\": [\"; rm x\"] }",
        "must be one of fast and =slow")]
    [InlineData(
        "\"timeLimits\"", "\"groupBy\": \"vehicle\", \"timeLimits\"", "$.groupBy: There is no factor \"vehicle\". Did you mean")]
    public async Task A_faulty_grid_is_refused_with_its_path(string good, string bad, string cause)
    {
        var manifest = Manifest(Files, Ga, "").Replace(good, bad, StringComparison.Ordinal);

        Assert.Contains(cause, (await Assert.ThrowsAsync<InputException>(() => PlanAsync(manifest))).Message);
        Assert.Empty(frozen);
    }

    [Theory]
    [InlineData("""{ "name": "ga", "repetitions": 60000 }""", "$: This makes 120,000 runs")]
    [InlineData("""{ "name": "ga", "grid": { "population": LIST, "parents": LIST, "stall": LIST, "generations": LIST } }""",
        "$.methods[0].grid: This makes 2,000,000,000,000 runs")]
    public async Task Too_many_runs_are_counted_without_being_listed(string method, string cause)
    {
        var methods = method.Replace("LIST", $"[{string.Join(',', Enumerable.Range(2, 1000))}]", StringComparison.Ordinal);

        Assert.Contains(
            cause, (await Assert.ThrowsAsync<InputException>(() => PlanAsync("""{ "files": "*.json" }""", methods))).Message);
    }

    private static string Manifest(string instances, string methods, string more) =>
        $$"""{ "instances": [{{instances}}], "methods": [{{methods}}], "timeLimits": 1 {{more}} }""";

    private Task<ExperimentPlan> PlanAsync(string instances, string methods, string more = "") =>
        PlanAsync(Manifest(instances, methods, more));

    private Task<ExperimentPlan> PlanAsync(string manifest) => ExperimentPlanner.PlanAsync(
        "test", ManifestReader.Parse(Encoding.UTF8.GetBytes(manifest), "m.json", [Theirs]), folder, "build", (info, json) =>
        {
            frozen[info.Name] = InstanceFile.ReadContent(json, "frozen.json");
            return Task.CompletedTask;
        });
}
