namespace Ipdsp.Experiments.Tests;

/// <summary>Plans, records and rows with only the details that a test cares about.</summary>
internal static class Sample
{
    public static readonly Provenance Machine = new("1.0.0+abc", "9.15", "Test CPU", 1.5, 1.5, 50_000_000, 1);

    public static string Fixture(string name) => Repository.PathOf("tests", "Ipdsp.Experiments.Tests", "Fixtures", name);

    public static InstanceInfo Instance(string name, int customers = 5, double? nsl = 1.55) =>
        new(name, $"hash-{name}", customers, nsl);

    public static MethodEntry Method(string label, int repetitions = 1, params double[] limits) =>
        new("ga", label, repetitions, limits is [] ? [10] : limits, new Dictionary<string, string>());

    public static ExperimentPlan Plan(InstanceInfo[] instances, params MethodEntry[] methods) =>
        new("test", Machine.Build, 1, instances, methods);

    public static RunRecord Record(
        RunStatus status, double? cost = null, double? bound = null, double seconds = 1, params TraceEntry[] trace) =>
        new()
        {
            Key = "key",
            Status = status,
            Cost = cost,
            LowerBound = bound,
            Seconds = seconds,
            Trace = trace,
            Provenance = Machine,
        };

    /// <param name="record">Null for a run that has not finished.</param>
    public static ExperimentResults Results(ExperimentPlan plan, Func<Run, RunRecord?> record, bool cancelled = false)
    {
        var collector = new ResultCollector(plan);
        foreach (var run in plan.Runs)
        {
            if (record(run) is { } finished)
            {
                collector.Add(run, finished);
            }
        }

        return collector.Finish(cancelled);
    }

    public static string Text(Action<TextWriter> write)
    {
        using var text = new StringWriter();
        write(text);
        return text.ToString();
    }
}
