namespace Ipdsp.Solvers;

/// <summary>
/// Replays a valid plan with delays. Every line and every vehicle keeps to its sequence, and nothing happens sooner than planned.
/// Without delays it gives the plan's own times.
/// </summary>
internal sealed class DelayReplay
{
    private readonly Instance day;
    private readonly double now;
    private readonly List<Duty> duties;
    private readonly Job[] jobs;

    // By job: how much later it starts, and ends, in this replay.
    private readonly (double Start, double End)[] slips;

    // By stop: each part of its goods, with its job or -1, and when it was to be stale.
    private readonly (int Job, double Stale)[][] parts;

    public DelayReplay(Instance day, Plan plan)
    {
        var planned = new PlannedDay(day, plan);
        (this.day, now, duties, jobs) = (day, plan.Now ?? 0, [.. planned.Duties], [.. planned.Jobs]);
        slips = new (double, double)[jobs.Length];
        Stops = [.. duties.SelectMany(duty => duty.Trips).SelectMany(trip => trip.Stops, (trip, stop) => (trip, stop))];
        var indices = jobs.Index().ToDictionary(job => job.Item, job => job.Index);
        parts = [.. Stops.Select(each => (day.HasProducts ? each.Stop.Goods.Select(goods => goods.Job) : each.Stop.Jobs)
            .Zip(each.Trip.Lives(day, each.Stop), (job, part) => (
                job is null ? -1 : indices.GetValueOrDefault(job, -1), part.From + part.Life ?? double.PositiveInfinity))
                    .ToArray())];
    }

    public IReadOnlyList<(Trip Trip, TripStop Stop)> Stops { get; }

    /// <summary>
    /// For each of <see cref="Stops"/>: how much later than planned it is served, and by how much too late and too old.
    /// </summary>
    /// <param name="road">Draws the share by which a drive takes longer.</param>
    /// <param name="lines">The same for a job.</param>
    public (double Slip, double Late, double Stale)[] Run(Func<double> road, Func<double> lines)
    {
        Make(lines);
        var (outcomes, next) = (new (double, double, double)[Stops.Count], 0);
        foreach (var duty in duties)
        {
            var free = double.NegativeInfinity;
            foreach (var trip in duty.Trips)
            {
                free = Drive(trip, free, road, outcomes, next);
                next += trip.Stops.Count;
            }
        }

        return outcomes;
    }

    // What is past has happened as planned.
    private double Ahead(double start, double length) => Math.Clamp(start + length - now, 0, length);

    private void Make(Func<double> delay)
    {
        var last = new int?[day.Lines + 1];
        foreach (var (index, job) in jobs.Index())
        {
            var start = last[job.Line ?? 1] is not { } before ? 0 : Math.Max(0, jobs[before].End + slips[before].End - job.Start
                + (job.Product is null ? 0 : day.Production.ChangeoverBetween(jobs[before].Product!, job.Product)?.Time ?? 0));
            (slips[index], last[job.Line ?? 1]) = ((start, start + (delay() * Ahead(job.Start, job.Duration))), index);
        }
    }

    // Returns when the vehicle is free again.
    private double Drive(Trip trip, double free, Func<double> delay, (double, double, double)[] outcomes, int first)
    {
        var (loading, batchEnd) = (Math.Max(trip.LoadingStart, free), trip.JobsEnd);
        foreach (var (job, _) in parts.Skip(first).Take(trip.Stops.Count).SelectMany(own => own).Where(part => part.Job >= 0))
        {
            (loading, batchEnd) = (Math.Max(loading, jobs[job].Ready + slips[job].End),
                Math.Max(batchEnd, jobs[job].End + slips[job].End));
        }

        var clock = loading + trip.Loading;
        double AgeSlip(int job) => day.AgeFrom switch
        {
            AgeFrom.BatchEnd when !day.HasProducts => batchEnd - trip.JobsEnd,
            _ when day.AgeFrom == AgeFrom.Departure || job < 0 => loading - trip.LoadingStart,
            AgeFrom.ProductionStart => slips[job].Start,
            _ => slips[job].End,
        };
        foreach (var (leg, (from, to)) in trip.Legs.Index())
        {
            var length = day.TravelTime(from, to, trip.Type!);
            clock += length + (delay() * Ahead(clock, length));
            clock = trip.Break is { } rest && rest.Leg == leg ? Math.Max(clock + rest.Duration, rest.End) : clock;
            if (trip.Stops.ElementAtOrDefault(leg) is not { Order: var order, Delivery.Arrival: var planned })
            {
                break;
            }

            var handover = order.HandoverFrom(Math.Max(clock, planned));

            // A stop that is planned to be late, at a price, counts only if it is later than it may be.
            var due = order.Window is { Until: var closes } && Tolerance.Fits(planned, closes) ? closes : order.LatestHandover;
            var stale = parts[first + leg].Select(part => part.Stale + AgeSlip(part.Job))
                .DefaultIfEmpty(double.PositiveInfinity).Min();
            outcomes[first + leg] = (handover - planned, Over(handover, due), Over(handover, stale));
            clock = handover + order.ServiceTime;
        }

        return clock;
    }

    private static double Over(double time, double limit) => Tolerance.Fits(time - 1e-6, limit) ? 0 : time - limit;
}
