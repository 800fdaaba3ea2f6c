namespace Ipdsp.Experiments;

/// <summary>Reads a run's row for each time limit off its record.</summary>
internal static class TraceReading
{
    // A method that paces itself by the clock, or is stopped by a timer, may end a moment before its limit.
    private const double LeastShareOfLimit = 0.98;

    /// <summary>The record less what counts for nothing: all that a failed run found, and what came after the deadline.</summary>
    public static RunRecord Counted(Run run, RunRecord record)
    {
        var deadline = Deadline.Of(run.TimeLimit);
        var hasFailed = record.Status is RunStatus.Failed;
        if (!hasFailed && record.Seconds <= deadline)
        {
            return record;
        }

        var best = hasFailed ? default : BestBy(record, deadline);
        return record with
        {
            Status = StatusOf(record, best, ended: false),
            Cost = best.Cost,
            LowerBound = best.Bound,
            Trace = hasFailed ? [] : [.. record.Trace.TakeWhile(entry => entry.Seconds <= deadline)],
            Routes = null,
            ClaimedStatus = null,
            ClaimedBound = null,
        };
    }

    /// <summary>A row for each of the method's limits.</summary>
    public static RunRow[] Rows(Run run, RunRecord record)
    {
        var counted = Counted(run, record);
        RunRow[] rows = [.. run.Method.TimeLimits.Select(limit => Marked(RowAt(run, counted, limit), run))];
        rows[^1] = WithUncounted(rows[^1], record) with { HasLogs = record.Logs is { Count: > 0 } };
        return rows;
    }

    /// <summary>The best cost and bound by a time, with the moment at which that cost was found.</summary>
    public static TraceEntry BestBy(RunRecord record, double seconds) =>
        record.Trace.TakeWhile(entry => entry.Seconds <= seconds).Aggregate(default(TraceEntry), Improve);

    public static TraceEntry Improve(TraceEntry best, TraceEntry next)
    {
        var cheaper = next.Cost is { } cost && (best.Cost is not { } before || Costs.IsBelow(cost, before));
        var bound = next.Bound > best.Bound ? next.Bound : best.Bound ?? next.Bound;
        return (cheaper ? next : best) with { Bound = bound };
    }

    private static RunRow RowAt(Run run, RunRecord record, double stated)
    {
        // The longest limit is the run's own, so it gets the final word even if the run overshot by a moment.
        var limit = run.Method.Seconds(stated, run.Instance);
        var ended = limit >= run.TimeLimit || record.Seconds <= limit;
        var best = ended ? Final(record) : BestBy(record, limit);
        var halfway = record.Seconds <= limit / 2 ? best : BestBy(record, limit / 2);
        return RunRow.Of(run, stated, StatusOf(record, best, ended)) with
        {
            Cost = best.Cost,
            LowerBound = best.Bound,
            Vehicles = best.Vehicles,
            Seconds = ended ? record.Seconds : limit,
            SecondsToBest = best.Cost is null ? null : best.Seconds,
            HalfwayCost = halfway.Cost,
            HalfwayBound = best.Bound is null ? null : halfway.Bound ?? 0,
            MeanInverseCost = MeanInverseCost(record, limit),
            ClaimedStatus = ended ? record.ClaimedStatus : null,
            ClaimedBound = ended ? record.ClaimedBound : null,
            Message = ended || record.Status is RunStatus.Failed ? record.Message : null,
            Provenance = record.Provenance,
        };
    }

    private static RunRow Marked(RunRow row, Run run)
    {
        var source = row.Provenance!;
        var isParallel =
            run.Method.Fingerprint is not null && row.TimeLimit >= run.TimeLimit && source.ExceedsOneCore(row.Seconds);
        row = row with { Marks = (source.IsStarved ? RunMarks.Starved : 0) | (isParallel ? RunMarks.Parallel : 0) };
        var isCutShort = run.Method.Iterations is not null && row.Status is RunStatus.Feasible or RunStatus.NoSolution
            && row.Seconds >= LeastShareOfLimit * row.TimeLimit;
        return !isCutShort ? row : Noting(row, RunMarks.CutShort, Invariant(
            $"The clock stopped it before its {run.Method.Iterations:N0} iterations were done, so it is not repeatable."));
    }

    private static RunRow WithUncounted(RunRow row, RunRecord whole)
    {
        var last = Final(whole);
        var isLost = last.Cost is { } cost && (row.Cost is not { } counted || Costs.IsBelow(cost, counted));
        row = row with { UncountedCost = isLost ? last.Cost : null };
        var (what, seconds) = isLost ? ($"plan of {Figure.Of(last.Cost!.Value)}", last.Seconds) : ("proof", whole.Seconds);
        return row.Status is not RunStatus.Failed
            && (isLost || (whole.Status is RunStatus.Optimal or RunStatus.Infeasible && !row.IsProof))
            ? Noting(row, RunMarks.Late, Invariant($"Its {what} came after {seconds:0.##} s, too late to count."))
            : row;
    }

    private static RunRow Noting(RunRow row, RunMarks mark, string sentence) =>
        row with { Marks = row.Marks | mark, Message = $"{sentence} {row.Message}".TrimEnd() };

    private static double MeanInverseCost(RunRecord record, double limit)
    {
        var (sum, inverse) = (0.0, 0.0);
        foreach (var entry in record.TraceToEnd)
        {
            if (entry.Seconds < limit && 1 / entry.Cost is { } higher && higher > inverse)
            {
                (sum, inverse) = (sum + ((higher - inverse) * (limit - entry.Seconds)), higher);
            }
        }

        return sum / limit;
    }

    private static TraceEntry Final(RunRecord record)
    {
        var vehicles = record.DayPlan is null ? record.Routes?.Count : record.Trace is [.., var latest] ? latest.Vehicles : null;
        var last = new TraceEntry(record.Seconds, record.Cost, record.LowerBound, vehicles);
        var traced = Improve(BestBy(record, double.PositiveInfinity), last);
        return record.Status is RunStatus.Infeasible
            ? default
            : new TraceEntry(
                traced.Seconds, last.Cost ?? traced.Cost, last.Bound ?? traced.Bound, last.Vehicles ?? traced.Vehicles);
    }

    private static RunStatus StatusOf(RunRecord record, TraceEntry best, bool ended) => best switch
    {
        _ when ended || record.Status is RunStatus.Failed or RunStatus.Cancelled => record.Status,
        { Cost: null } => RunStatus.NoSolution,
        { Cost: { } cost, Bound: { } bound } when Costs.Reaches(cost, bound) => RunStatus.Optimal,
        _ => RunStatus.Feasible,
    };
}
