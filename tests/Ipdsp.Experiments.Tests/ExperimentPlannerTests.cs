using System.Text;

namespace Ipdsp.Experiments.Tests;

public sealed class ExperimentPlannerTests
{
    private const string Json = """
        { "name": "inner", "shelfLife": 30, "vehicles": { "capacity": 9 }, "plant": { "x": 0, "y": 0 },
          "customers": [ { "id": "A", "x": 3, "y": 4, "demand": 1, "processingTime": 7 } ] }
        """;

    private readonly Dictionary<string, Instance> frozen = [];

    private readonly Folder folder = new()
    {
        ["a/monday.json"] = Json,
        ["b/monday.json"] = Json.Replace("30", "31", StringComparison.Ordinal),
        ["broken.json"] = "{",
        ["orders.csv"] = "id;demand\nplant;\nA;2,5\n",
        ["vans.tsv"] = "name\tcapacity\nVan\t9\nBike\t2\n",
        ["shops.tsv"] = "Shop\tx\ty\tQty\tWeight\tOpens\nInn\t3\t4\t2\t8\t6:00\n",
        ["times.csv"] = ",plant,A\nplant,0,11\nA,13,0\n",
    };

    private Task<ExperimentPlan> Plan(string instances, string methods = "\"ga\"") =>
        Plan(Encoding.UTF8.GetBytes($$"""{ "instances": [{{instances}}], "methods": [{{methods}}], "timeLimits": [1] }"""));

    private Task<ExperimentPlan> Plan(byte[] manifest) => ExperimentPlanner.PlanAsync(
        "test", ManifestReader.Parse(manifest, "m.json"), folder, "build", (info, json) =>
        {
            frozen.Add(info.Name, InstanceFile.ReadContent(json, "frozen.json"));
            return Task.CompletedTask;
        });

    private async Task<string> Refusal(string instances, string methods = "\"ga\"") =>
        (await Assert.ThrowsAsync<InputException>(() => Plan(instances, methods))).Message;

    [Fact]
    public async Task Instances_are_named_after_their_file_or_recipe_and_run_once()
    {
        var plan = await Plan("""
            { "files": "a/*.json" }, { "files": "a/monday.json" }, { "files": "a/monday.json", "shelfLife": 60, "suffix": "-60" },
            { "generate": { "customers": 5, "nsl": [1.55, 1.55], "seeds": [100] } }
            """);

        // Equation 29: 30 / (5 + 7).
        Assert.Equal(
            [("monday", 1, 2.5), ("monday-60", 1, 5), ("n5-nsl1.55-seed100", 5, 1.55)],
            plan.Instances.Select(info => (info.Name, info.Customers, info.Nsl)));
        Assert.Equal(plan.Instances.Select(info => info.Name), frozen.Values.Select(instance => instance.Name));
    }

    [Fact]
    public async Task A_sheet_is_frozen_with_its_options_and_its_matrix()
    {
        var plan = await Plan("""{ "files": "*.csv", "matrix": "times.csv", "capacity": 10, "timePerUnit": "2min" }""");

        Assert.Null(plan.Instances.Single().Nsl);
        Assert.Equal((5, 13), (frozen["orders"].Customers[0].ProcessingTime, frozen["orders"].TravelTime(1, 0)));
    }

    [Fact]
    public async Task Days_come_from_a_trade_or_from_options_and_a_method_that_lacks_a_rule_is_refused()
    {
        const string Days = """
            { "generate": { "trade": ["bakery", "dairy"], "customers": 5, "seeds": 1 } },
            { "files": "a/monday.json", "trips": "any", "lines": 2, "ageFrom": "departure", "margin": 5 }
            """;

        var plan = await Plan(Days, "\"search\"");

        Assert.Equal(["bakery-n5-seed1", "dairy-n5-seed1", "monday"], plan.Instances.Select(info => info.Name).Order());
        var monday = frozen["monday"];
        Assert.Equal(
            (null, 2, AgeFrom.Departure, 25), (monday.VehicleTypes[0].Trips, monday.Lines, monday.AgeFrom, monday.ShelfLife));
        frozen.Clear();
        Assert.Matches(@"\$.methods: For ""monday"": Method ""ga"" does not model several lines", await Refusal(Days));
    }

    [Fact]
    public async Task A_sheets_faults_end_with_the_keys_that_mend_them()
    {
        const string Entry = """{ "files": "*.tsv", "fleet": "vans.tsv", "startAt": "05:00" """;

        var refusal = await Refusal($"{Entry} }}", "\"auto\"");
        await Plan($$"""{{Entry}}, "column": "demand=Qty", "plant": "0,0" }""", "\"auto\"");

        Assert.EndsWith("""Beside "files", try "column": "demand=Qty", "plant": "X,Y".""", refusal, StringComparison.Ordinal);
        Assert.Equal((2, 60), (frozen["shops"].VehicleTypes.Count, frozen["shops"].Customers[0].Window!.Value.From));
    }

    [Fact]
    public async Task One_more_method_leaves_the_earlier_runs_their_keys()
    {
        const string Instances = """{ "generate": { "customers": [5, 7], "nsl": 10, "seeds": 1 } }""";
        var first = await Plan(Instances, """{ "name": "ga", "repetitions": 2 }""");
        frozen.Clear();

        var second = await Plan(
            Instances, """{ "name": "ga", "label": "x", "iterations": 5 }, { "name": "ga", "repetitions": 3 }""");

        Assert.ProperSuperset(first.Runs.Select(run => run.Key).ToHashSet(), second.Runs.Select(run => run.Key).ToHashSet());
    }

    [Fact]
    public async Task Every_faulty_file_is_named_under_its_entry()
    {
        var refusal = await Refusal("""
            { "files": "none/*.txt" }, { "files": "broken.json" }, { "files": "?/monday.json" },
            { "files": "orders.csv", "matrix": "x.csv" }
            """);

        Assert.Matches(
            @"(?s)4 faults.*\$.instances\[0].files: No file matches.*\[1].files: broken.json"
            + @".*\[2].files: b/monday.json and a/.*\[3].matrix",
            refusal);
        Assert.Empty(frozen);
    }

    [Fact]
    public async Task A_missing_file_is_reported_with_the_manifests_own_faults() =>
        Assert.Matches(@"(?s)\$.methods\[0].*\$.instances\[0].files", await Refusal("""{ "files": "none.json" }""", "\"gaa\""));

    [Fact]
    public async Task The_nightly_manifest_gives_each_model_its_own_methods()
    {
        var plan = await Plan(await File.ReadAllBytesAsync(Repository.PathOf("examples", "nightly.json")));

        Assert.Equal(
            [KeyValuePair.Create(false, 18 * 13), KeyValuePair.Create(true, 9 * 6)],
            plan.Runs.CountBy(run => run.Instance.IsDay));
        Assert.Equal(["search", "auto"], plan.Runs.Where(run => run.Instance.IsDay).Select(run => run.Method.Name).Distinct());
        Assert.Equal(plan.Runs, Enumerable.Range(0, plan.RunCount).Select(plan.RunAt));
        Assert.Equal(plan.Runs.Select(run => run.Key), ExperimentPlan.FromJson(plan.ToJson()).Runs.Select(run => run.Key));
        Assert.Contains(
            "the other model", await Refusal("""{ "files": "a/*.json" }""", """{ "name": "auto", "only": "days" }"""));
    }

    [Theory]
    [InlineData("quickstart.json")]
    [InlineData("nightly.json")]
    [InlineData("paper.json")]
    public void An_example_that_ranks_the_GA_gives_it_its_whole_time(string example)
    {
        var manifest = ManifestReader.Parse(File.ReadAllBytes(Repository.PathOf("examples", example)), example);

        Assert.Equal("true", manifest.Methods.Single(method => method.Name == "ga").Parameters["restart"]);
    }

    [Fact]
    public void No_shipped_instance_has_the_name_of_a_generated_one()
    {
        var names = Directory.GetFiles(Repository.PathOf("examples"), "*", SearchOption.AllDirectories).Select(Path.GetFileName)
            .Concat(File.ReadAllLines(Repository.PathOf("examples", "benchmarks", "trades", "best-known.csv")));

        Assert.Matches(@"-seed\d", DayGenerator.Generate(Trade.Meals, 25, 1).Name);
        Assert.All(names, name => Assert.DoesNotMatch(@"-seed\d", name));
    }

    [Fact]
    public async Task A_limit_per_customers_grows_with_the_instance_and_tables_keep_it_as_stated()
    {
        static byte[] Manifest(int most) => Encoding.UTF8.GetBytes($$"""
            { "instances": [{ "generate": { "customers": [5, 15], "nsl": 10, "seeds": {{most}} } }], "methods": ["ga"],
              "timeLimits": [1, {{most}}], "perCustomers": 10 }
            """);

        var results =
            Sample.Results(await Plan(Manifest(4)), run => Sample.Record(RunStatus.Feasible, 9, seconds: run.TimeLimit));
        var refusal = await Assert.ThrowsAsync<InputException>(() => Plan(Manifest(3000)));

        Assert.Equal([0.5, 2, 1.5, 6], results.Rows.Select(row => row.TimeLimit));
        Assert.Equal([2, 6], results.Outcomes.Select(row => row.TimeLimit));
        Assert.Equal([(1, 2), (4, 2)], results.Statuses.Select(cell => (cell.TimeLimit, cell.Runs)));
        Assert.Matches("n15.*between 0.001 and 3,600 s", refusal.Message);
    }

    [Fact]
    public async Task Too_many_runs_are_refused_before_any_file_is_read()
    {
        var refusal = await Refusal("""{ "files": "*.json" }""", """{ "name": "ga", "repetitions": 40000 }""");

        Assert.Equal("m.json: $: This makes 120,000 runs, but the limit is 100,000. Split the experiment.", refusal);
    }

    [Theory]
    [InlineData("paper.json", 3150, 1620)]
    [InlineData("paper-short.json", 720, 1.2)]
    public async Task The_study_has_the_runs_and_core_hours_that_it_states(string file, int runs, double coreHours)
    {
        var plan = await Plan(await File.ReadAllBytesAsync(Repository.PathOf("examples", file)));

        var hours = plan.Runs.Sum(run => run.TimeLimit) / 3600;
        Assert.Equal((90, runs, coreHours), (plan.Instances.Count, plan.RunCount, Math.Round(hours, 1)));
    }
}
