namespace Ipdsp.Experiments;

/// <summary>Reads a run's row for each time limit off its record.</summary>
internal static class TraceReading
{
    public static RunRow RowAt(Run run, RunRecord record, double stated)
    {
        // The longest limit is the run's own, so it gets the final word even if the run overshot by a moment.
        var limit = run.Method.Seconds(stated, run.Instance);
        var ended = limit >= run.TimeLimit || record.Seconds <= limit;
        var best = ended ? Final(record) : BestBy(record, limit);
        return new RunRow(run.Instance, run.Method.Label, run.Seed, limit, StatusOf(record, best, ended))
        {
            StatedLimit = stated,
            Cost = best.Cost,
            LowerBound = best.Bound,
            Vehicles = best.Vehicles,
            Seconds = ended ? record.Seconds : limit,
            SecondsToBest = best.Cost is null ? null : best.Seconds,
            HalfwayCost = record.Seconds <= limit / 2 ? best.Cost : BestBy(record, limit / 2).Cost,
            MeanInverseCost = MeanInverseCost(record, limit),
            ClaimedStatus = ended ? record.ClaimedStatus : null,
            ClaimedBound = ended ? record.ClaimedBound : null,
            Message = ended || record.Status is RunStatus.Failed ? record.Message : null,
            Provenance = record.Provenance,
        };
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

    private static double MeanInverseCost(RunRecord record, double limit)
    {
        var (sum, inverse) = (0.0, 0.0);
        foreach (var entry in record.Trace.Append(new(record.Seconds, record.Cost, null, null)))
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
