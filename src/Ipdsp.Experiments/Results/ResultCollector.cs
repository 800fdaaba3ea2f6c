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
        // Every row keeps its provenance, so the texts that all runs repeat are held once.
        var source = record.Provenance with
        {
            Build = string.Intern(record.Provenance.Build),
            OrTools = string.Intern(record.Provenance.OrTools),
            Cpu = string.Intern(record.Provenance.Cpu),
        };
        var rows = TraceReading.Rows(run, record with { Provenance = source });
        runs[run.Index] = new(rows, new RunProgress(rows[^1], TraceReading.Counted(run, record), plan.TargetGaps[^1]));
        return rows[^1];
    }

    /// <param name="cancelled">Whether runs with no record will never get one.</param>
    public ExperimentResults Finish(bool cancelled = false)
    {
        var missing = cancelled ? RunStatus.Cancelled : RunStatus.Pending;
        var rows = plan.Runs.SelectMany(run => runs[run.Index]?.Rows
            ?? run.Method.TimeLimits.Select(limit => RunRow.Of(run, limit, missing)));
        return new ExperimentResults(plan, [.. rows], [.. runs.OfType<Collected>().Select(run => run.Progress)]);
    }

    private sealed record Collected(RunRow[] Rows, RunProgress Progress);
}
