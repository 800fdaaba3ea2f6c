namespace Ipdsp.Experiments;

/// <summary>
/// Gathers records one at a time, from any thread, and keeps only their rows: plans and full traces are let go.
/// </summary>
public sealed class ResultCollector(ExperimentPlan plan)
{
    private readonly Collected?[] runs = new Collected?[plan.RunCount];

    /// <summary>Adding a run again replaces it, so no run is ever counted twice.</summary>
    /// <returns>The run's row at its longest limit.</returns>
    public RunRow Add(Run run, RunRecord record)
    {
        var source = record.Provenance;
        var shared = record with
        {
            Provenance = source with
            {
                Build = string.Intern(source.Build),
                OrTools = string.Intern(source.OrTools),
                Cpu = string.Intern(source.Cpu),
            },
        };
        var rows = TraceReading.Rows(run, shared);
        runs[run.Index] =
            new Collected(rows, new RunProgress(rows[^1], TraceReading.Counted(run, record), TimeToTarget.Targets(plan)[^1]));
        return rows[^1];
    }

    /// <param name="cancelled">Whether runs with no record will never get one.</param>
    public ExperimentResults Finish(bool cancelled = false)
    {
        var missing = cancelled ? RunStatus.Cancelled : RunStatus.Pending;
        var rows = plan.Runs.SelectMany(run => runs[run.Index]?.Rows
            ?? run.Method.TimeLimits.Select(limit =>
                new RunRow(run.Instance, run.Method.Label, run.Seed, run.Method.Seconds(limit, run.Instance), missing)
                {
                    StatedLimit = limit,
                }));
        return new ExperimentResults(plan, [.. rows], [.. runs.OfType<Collected>().Select(run => run.Progress)]);
    }

    private sealed record Collected(RunRow[] Rows, RunProgress Progress);
}
