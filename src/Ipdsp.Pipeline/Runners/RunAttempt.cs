using System.Diagnostics;
using System.Text.Json;
using Ipdsp.Runner.Processes;

namespace Ipdsp.Pipeline.Runners;

/// <summary>What a host has heard and measured of one attempt at a run, up to whatever ended it.</summary>
internal sealed class RunAttempt
{
    // Finer, and a record would grow with each of a search's improvements; coarser, and the plots would show steps.
    private const double TraceResolution = 1.005;

    private readonly Lock gate = new();
    private readonly Stopwatch wall = Stopwatch.StartNew();
    private List<TraceEntry> trace = [];
    private Stopwatch? solving;
    private string[][]? routes;
    private string? dayPlan;
    private bool isLate;

    public TimeSpan Wall => wall.Elapsed;

    /// <summary>The time since the runner had read the instance; null until it has.</summary>
    public TimeSpan? Solving => solving?.Elapsed;

    /// <summary>With the most memory that it has held.</summary>
    public Usage Usage { get; private set; }

    /// <summary>Null while it goes on.</summary>
    public RunEnd? End { get; set; }

    public IReadOnlyDictionary<string, byte[]>? Logs { get; set; }

    private TraceEntry? Last => trace.Count > 0 ? trace[^1] : null;

    public void Add(RunReport report)
    {
        using var alone = gate.EnterScope();
        solving ??= Stopwatch.StartNew();
        End = report.End;
        (routes, dayPlan) = report.Routes is null ? (routes, report.DayPlan ?? dayPlan) : (report.Routes, report.DayPlan);
        if (report.Usage is { } measured)
        {
            Measure(measured);
        }

        foreach (var step in report.Steps)
        {
            if (Last is { } last && step.IsLate == isLate && Moment(last.Seconds) == Moment(step.Seconds))
            {
                trace.RemoveAt(trace.Count - 1);
            }

            isLate = step.IsLate;
            trace.Add(new(step.Seconds, step.Cost, step.Bound, step.Vehicles));
        }

        if (End is { Status: null })
        {
            // Plans have passed the checker, but a method that threw may have thrown over a false bound.
            trace = [.. trace.Where(entry => entry.Cost is not null).Select(entry => entry with { Bound = null })];
        }
    }

    public void Measure(Usage now) => Usage = now with { Bytes = Math.Max(Usage.Bytes, now.Bytes) };

    public RunRecord ToRecord(string key, int attempt) => new()
    {
        Key = key,
        Status = End is not null ? StatusOf(End.Status) ?? RunStatus.Failed
            : Last?.Cost is null ? RunStatus.NoSolution
            : RunStatus.Feasible,
        ClaimedStatus = StatusOf(End?.ClaimedStatus),
        ClaimedBound = End?.ClaimedBound,
        Cost = Last?.Cost,
        LowerBound = Last?.Bound,
        Seconds = End?.Seconds ?? Solving?.TotalSeconds ?? 0,
        Trace = [.. trace],
        Routes = routes,
        DayPlan = dayPlan is null ? null : JsonElement.Parse(dayPlan),
        Message = End?.Message,
        Logs = Logs,
        Provenance = new(
            HostIdentity.Build, HostIdentity.OrTools, HostIdentity.Cpu, Wall.TotalSeconds, Usage.CpuSeconds, Usage.Bytes, attempt)
        { BusySeconds = Usage.BusySeconds },
    };

    /// <summary>The record for a run that is still going, should it be stopped now and not be repeated.</summary>
    public RunRecord ToCheckpoint(Run run, int attempt)
    {
        using var alone = gate.EnterScope();
        var record = ToRecord(run.Key, attempt);
        return End is not null ? record : record with
        {
            Message = FormattableString.Invariant(
                $"The host was stopped after {record.Seconds:N0} of {run.TimeLimit:N0} s. This is what the run had by then."),
        };
    }

    private static RunStatus? StatusOf(PlanStatus? status) => status switch
    {
        PlanStatus.Optimal => RunStatus.Optimal,
        PlanStatus.Feasible => RunStatus.Feasible,
        PlanStatus.Infeasible => RunStatus.Infeasible,
        PlanStatus.NoSolution => RunStatus.NoSolution,
        _ => null,
    };

    // A search improves its plan thousands of times. The trace keeps the last step of every half percent of the time, and
    // the last before each whole second, so that rows for limits in whole seconds are exact.
    private static (double Second, double Share) Moment(double seconds) =>
        (Math.Ceiling(seconds), Math.Floor(Math.Log(Math.Max(seconds, 1e-4), TraceResolution)));
}
