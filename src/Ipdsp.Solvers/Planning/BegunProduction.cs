namespace Ipdsp.Solvers;

/// <summary>What the lines have begun, and what of it is still at the plant.</summary>
internal sealed class BegunProduction
{
    private readonly Past past;
    private readonly double[] busyUntil;

    // By the id of a batch: the units that have left the plant, or will with a vehicle that is being loaded.
    private readonly Dictionary<int, int> gone = [];

    /// <param name="past">Of the whole day.</param>
    /// <param name="again">The orders whose goods cannot be used, and are made again.</param>
    public BegunProduction(Past past, IReadOnlySet<string> again)
    {
        this.past = past;
        var (day, trips) = (past.Day, past.Planned.Trips);
        var kept = past.Duties.SelectMany(duty => duty.Trips[^1].Stops.Concat(duty.Aboard)).ToDictionary(stop => stop.Order.Id);
        foreach (var (trip, stop) in trips.Where(past.HasBegun)
            .SelectMany(trip => trip.Route.Stops, (trip, stop) => (trip, stop)))
        {
            var portions = past.HasBegun(trip.Route.Departure) ? stop.Items
                : kept.GetValueOrDefault(stop.Id)?.Delivery.Items ?? [];
            foreach (var portion in portions.Where(portion => portion.Batch is not null))
            {
                gone[portion.Batch!.Value] = gone.GetValueOrDefault(portion.Batch.Value) + portion.Quantity;
            }
        }

        Made = day.HasProducts ? [] : [.. trips.Where(trip => !past.HasBegun(trip.Route.Departure))
            .Select(trip => trip with { Stops = [.. MadeFor(trip)
                .Where(stop => !kept.ContainsKey(stop.Order.Id) && !again.Contains(stop.Order.Id))] })
            .Where(trip => trip.Stops.Count > 0)];
        var jobs = day.HasProducts ? past.Planned.Jobs.Where(job => past.HasBegun(job.Start))
            : trips.SelectMany(MadeFor).SelectMany(stop => stop.Jobs).Where(job => job.Duration > 0);
        var ends = jobs.ToLookup(job => job.Line, past.EndOf);
        busyUntil = [.. Enumerable.Range(1, day.Lines).Select(line => ends[line].Append(past.FreeFrom(line: line)).Max())];
        Downtimes = day.HasProducts ? []
            : [.. OfCancelledJobs().Where(downtime => downtime.Until > busyUntil[downtime.Line!.Value - 1])];
    }

    /// <summary>Without products: the earlier trips that have not left, each with those of its stops whose jobs stay.</summary>
    public IReadOnlyList<Trip> Made { get; }

    /// <summary>Of the lines that may still be making an order which is no longer there.</summary>
    public IReadOnlyList<Downtime> Downtimes { get; }

    /// <summary>Each line as a kind of its own, which is free once its work is done.</summary>
    public Production Rest()
    {
        var production = past.Day.Production;
        var lines = production.Lines.Select((kind, index) =>
        {
            var (from, until) = kind.Shift ?? new(0);
            var free = Downtimes.Where(downtime => downtime.Line == index + 1).Select(downtime => downtime.Until)
                .Append(busyUntil[index]).Max();
            var shift = free > Math.Min(until, Limits.Magnitude) ? new(past.Now, past.Now)
                : new TimeWindow(Math.Max(from, free), until);
            return kind with { Name = $"{index + 1}", Count = 1, Shift = shift };
        }).ToList();
        return new(
            lines,
            production.Products.Select(product => product with
            {
                Lines = [.. lines.Where((_, index) => product.Lines.Contains(production.Lines[index].Name))
                    .Select(line => line.Name!)],
            }),
            production.Changeovers);
    }

    /// <summary>The earlier plan's batches that have begun, or else the others.</summary>
    public List<EarlierBatch> Batches(bool areBegun) =>
    [
        .. from job in past.Planned.Jobs
           where job is { Batch: not null, Line: >= 1 } && job.Line <= past.Day.Lines && past.HasBegun(job.Start) == areBegun
           let batch = job.Batch!
           select new EarlierBatch(batch.Id, past.Day.Production.IndexOf(batch.Product), batch.Line - 1, job.Start, job.End)
           {
               Free = past.EndOf(job),
               Left = batch.Quantity - batch.Wasted - gone.GetValueOrDefault(batch.Id),
           },
    ];

    /// <summary>The batches that have begun, given the trips that were loaded before now as they end up.</summary>
    public IEnumerable<Batch> Settled(IEnumerable<Route> loaded)
    {
        var used = loaded.SelectMany(route => route.Stops).SelectMany(stop => stop.Items).ToLookup(portion => portion.Batch);
        return past.Earlier.Batches.Where(batch => past.HasBegun(batch.Start)).Select(batch => batch with
        {
            Wasted = batch.Wasted + gone.GetValueOrDefault(batch.Id) - used[batch.Id].Sum(portion => portion.Quantity),
        });
    }

    /// <summary>A stop's portions, less what its order no longer has. The oldest go first.</summary>
    public static List<Portion> Trimmed(TripStop stop)
    {
        var wanted = stop.Order.Items.ToDictionary(item => item.Product, item => item.Quantity);
        var portions = new List<Portion>();
        foreach (var portion in stop.Delivery.Items.Reverse().Where(portion => wanted.GetValueOrDefault(portion.Product) > 0))
        {
            portions.Insert(0, portion with { Quantity = Math.Min(portion.Quantity, wanted[portion.Product]) });
            wanted[portion.Product] -= portion.Quantity;
        }

        return portions;
    }

    // Where goods age from the end of their trip's batch, that batch has begun as a whole, unless its line is out.
    private IEnumerable<TripStop> MadeFor(Trip trip)
    {
        var begun = trip.Stops.Where(stop => stop.Jobs is [{ Duration: > 0 } job] && past.HasBegun(job.Start)).ToList();
        if (begun.Find(stop => !(stop.Jobs[0].Line >= 1 && stop.Jobs[0].Line <= past.Day.Lines)) is { } stray)
        {
            throw past.Contradiction($"{Quote.Of(stray.Order.Id)} was begun before then, but on none of today's lines");
        }

        return past.Day.AgeFrom == AgeFrom.BatchEnd && begun is [{ Jobs: [var first] }, ..]
            && trip.Stops.All(stop => stop.Jobs[0].Duration == 0 || stop.Jobs[0].Line == first.Line)
            && (begun.Count == trip.Stops.Count(stop => stop.Jobs[0].Duration > 0) || past.FreeFrom(line: first.Line) == past.Now)
            ? trip.Stops.Where(stop => stop.Order.Release <= stop.Delivery.ProductionStart + Tolerance.Of(stop.Order.Release))
            : begun;
    }

    // Nothing says how long such a job takes, but it was to be done before the line's next, and before its trip left.
    private IEnumerable<Downtime> OfCancelledJobs()
    {
        var known = past.Day.PlacesById();
        int? LineOf(Delivery stop) =>
            stop.Line ?? (past.Day is { IsWorkingDay: false } && past.Day.Rules.HasFlag(Rules.Production) ? 1 : null);
        var jobs = past.Earlier.Routes.SelectMany(route => route.Stops,
            (route, stop) => (route.Departure, Stop: stop, Line: LineOf(stop)))
            .Where(job => job.Line >= 1 && job.Line <= past.Day.Lines).ToList();
        return from job in jobs
               where !known.ContainsKey(job.Stop.Id) && past.HasBegun(job.Stop.ProductionStart)
               let until = jobs.Where(next => next.Line == job.Line && next.Stop.ProductionStart > job.Stop.ProductionStart)
                   .Select(next => next.Stop.ProductionStart).Append(job.Departure).Min()
               select new Downtime(past.Now, until) { Line = job.Line };
    }
}
