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

    /// <summary>The stored day of two trips and a skipped order.</summary>
    public static (Instance Instance, Plan Plan) Day()
    {
        static string Fixture(string name) => Repository.PathOf("tests", "Ipdsp.Core.Tests", "Formats", "Fixtures", name);
        return (InstanceFile.Read(Fixture("instance-2.json")), PlanFile.Read(Fixture("plan-2.json")));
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

    public static Dictionary<string, string> Files(ExperimentResults results) =>
        ResultFiles.Of(results).ToDictionary(file => file.Name, file =>
    {
        using var content = new MemoryStream();
        file.WriteTo(content);
        return Encoding.UTF8.GetString(content.ToArray());
    });
}
