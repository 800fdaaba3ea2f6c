using System.Text;
using static Ipdsp.Experiments.Tests.Sample;

namespace Ipdsp.Reports.Tests;

/// <summary>Made-up plans and results to draw.</summary>
internal static class Examples
{
    public static readonly string[] AwkwardNames =
        ["<script>alert(1)</script>", "=1+1", "50% & _x_", "a|b\\c^{2}~$#*[x]", "東京\u0001\"店\""];

    /// <summary>Two trips along the axes: the plant, A (3, 0) and B (3, 4), then C (0, -6).</summary>
    public static (Instance Instance, Plan Plan) Small(params string[] ids) => Planned(
        new Instance(
            ids[0],
            [new(ids[0], 4, 10, 2, new(3, 0)), new(ids[1], 5, 20, 0, new(3, 4)), new(ids[2], 7, 45, 0, new(0, -6))],
            new Fleet(10, 100),
            shelfLife: 60,
            plant: new(0, 0))
        { TimeUnit = "min" },
        [[1, 2], [3]]);

    /// <summary>A stored day: in version 2, of two trips and a skipped order; in version 3, with products.</summary>
    public static (Instance Instance, Plan Plan) Day(int version = 2)
    {
        static string Fixture(string name) => Repository.PathOf("tests", "Ipdsp.Core.Tests", "Formats", "Fixtures", name);
        return (InstanceFile.Read(Fixture($"instance-{version}.json")), PlanFile.Read(Fixture($"plan-{version}.json")));
    }

    /// <summary>Customers at random, served in slices around the plant.</summary>
    public static (Instance Instance, Plan Plan) Scattered(int customers, int stopsEach)
    {
        var random = new Random(customers);
        var orders = Enumerable.Range(1, customers)
            .Select(n => new Customer($"Customer {n}", 5, random.Next(10, 30), 2, new(random.Next(100), random.Next(100))))
            .OrderBy(order => Math.Atan2(order.Position!.Value.Y - 50, order.Position.Value.X - 50));
        var instance = new Instance($"{customers} orders", orders, new Fleet(5 * stopsEach, 250), plant: new(50, 50));
        int[][] routes =
        [
            .. Enumerable
                .Range(1, customers)
                .Chunk(stopsEach)
                .Select(route => route.OrderBy(node => instance.TravelTime(0, node)).ToArray()),
        ];
        return Planned(
            instance.WithShelfLife(
                Math.Ceiling(Schedule.Of(instance, routes).Max(route => route.Stops.Max(stop => stop.Age)) + 5)),
            routes);
    }

    public static (Instance Instance, Plan Plan) Planned(Instance instance, int[][] routes)
    {
        var plan = new Plan
        {
            Instance = instance.Name,
            Method = "search",
            Status = PlanStatus.Feasible,
            Seconds = 1.5,
            Routes = Schedule.Of(instance, routes),
        };
        var verdict = PlanChecker.Check(instance, plan);
        Assert.Empty(verdict.Faults);
        return (instance, plan with { Cost = verdict.Cost });
    }

    /// <summary>
    /// The first method proves the optimum of 1,000. Each later one ends 1% dearer than the one before, on average.
    /// </summary>
    public static ExperimentResults Experiment(string[] labels, int seeds = 2)
    {
        int[] sizes = [7, 15, 500];
        double[] nsls = [1.55, 4.56, 10];
        var instances = from size in sizes
                        from nsl in nsls
                        from seed in Enumerable.Range(1, seeds)
                        select Instance(
            $"n{size}-{nsl}-{seed}", size, nsl);
        var plan = Plan([.. instances], [.. labels.Select((label, index) => Method(label, index == 0 ? 1 : 5, 1, 3, 10, 30))]);
        var random = new Random(1);
        return Results(plan, run =>
        {
            var rank = Array.IndexOf(labels, run.Method.Label);
            var cost = 1000 + (rank * 10 * Math.Max(0, run.Seed - 2) / 1.2);
            var pace = (0.2 + random.NextDouble()) * (1 + rank) * Math.Log(run.Instance.Customers) / 15;
            TraceEntry[] trace =
            [
                .. Enumerable.Range(0, 6).Select(step =>
                    new TraceEntry(
                        pace * Math.Pow(3.3, step - 3),
                        cost + (4 * Math.Pow(5 - step, 2)),
                        rank == 0 ? 700 + (50 * step) : null,
                        3)),
            ];
            return rank == 0
                ? Record(RunStatus.Optimal, cost, cost, trace[^1].Seconds, trace)
                : Record(RunStatus.Feasible, cost, null, 30, trace);
        });
    }

    /// <summary>90 instances under a grid, and five methods: a grid of three joint ones, and the two sequential ones.</summary>
    public static ExperimentResults Study()
    {
        string[] lives = ["1h", "2h", "4h"];
        var instances =
            Enumerable.Range(0, 90).Select(number => Instance($"day{number / 3}-shelfLife={lives[number % 3]}", 50, null)
            with
            { Levels = Levels.None.With("shelfLife", lives[number % 3]) });
        var joint = Enumerable.Range(1, 3).Select(size => Method($"ga-population={size}00", 3) with
        {
            Family = "ga",
            Levels = Levels.None.With("population", $"{size}00"),
        });
        MethodEntry Sequential(string name) => Method(name, 3) with { Name = name };
        var plan = Plan([.. instances], [.. joint, Sequential("produce-first"), Sequential("route-first")]);
        var random = new Random(1);
        return Results(plan with { Name = "study", GroupBy = ["shelfLife"] }, run =>
            Record(RunStatus.Feasible, 12_000 + (run.Method.IsSequential ? 3000 : 0) + (100 * random.NextDouble()), null, 10));
    }

    /// <summary>
    /// Thirty nights. The build changes on the 11th and the 21st; the 21st is worse, and the 5th has no results.
    /// </summary>
    public static Trend Nights()
    {
        var trend = new Trend(AwkwardNames[0], pinned: "n-2027-03-02");
        foreach (var day in Enumerable.Range(1, 30))
        {
            var (date, build) = (new DateOnly(2027, 3, day), (day - 1) / 10);
            var results = Results(Plan([Instance("i"), Instance("j")], Method("exact"), Method(AwkwardNames[2], 2)), run =>
                run.Method.Label == "exact" && build < 2
                    ? Record(RunStatus.Optimal, 100, 100, seconds: 3 - build)
                    : Record(RunStatus.Feasible, 101 + build, seconds: 10));
            var night =
                new Night(Night.NameOf("n", date), day == 5 ? null : $"1.0.{build}", "A verdict.", day is 5 or > 20);
            trend.Add(night, day == 5 ? [] : results.Rows);
        }

        return trend;
    }

    public static Dictionary<string, string> Files(ExperimentResults results) =>
        ResultFiles.Of(results).ToDictionary(file => file.Name, file =>
    {
        using var content = new MemoryStream();
        file.WriteTo(content);
        return Encoding.UTF8.GetString(content.ToArray());
    });
}
