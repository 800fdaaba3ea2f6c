namespace Ipdsp.Core.Scheduling;

/// <summary>Puts clock times on the trips and the batches of a day with products.</summary>
[Experimental(Unstable.Id)]
public sealed class BatchSchedule
{
    private readonly Instance instance;
    private readonly IReadOnlyList<DraftBatch> batches;
    private readonly DayNetwork day;
    private readonly double[] lengths;
    private readonly ILookup<int, (int Batch, int Quantity)> feeding;

    private BatchSchedule(Instance instance, IReadOnlyList<DraftTrip> trips, IReadOnlyList<DraftBatch> batches)
    {
        (this.instance, this.batches, day) = (instance, batches, new(instance, trips, ownEvents: batches.Count));
        lengths = [.. batches.Select((batch, index) =>
            Begun(index) is { } begun ? begun.End - begun.Start : ProductOf(index).Duration(batch.Quantity))];
        feeding = batches.SelectMany((batch, index) => batch.Feeds.Select(feed => (feed.Place, Batch: index, feed.Quantity)))
            .ToLookup(feed => feed.Place, feed => (feed.Batch, feed.Quantity));
    }

    /// <summary>With goods made late and drivers seldom waiting; null if no schedule is found for the sequences.</summary>
    public static TimedDay? Of(
        Instance instance, IReadOnlyList<DraftTrip> trips, IReadOnlyList<DraftBatch> batches, TimingChoices? choices = null)
    {
        var schedule = new BatchSchedule(instance, trips, batches);
        return schedule.AddLines() && schedule.AddFeeds() && FinalTimes.Settle(schedule.day, choices ?? TimingChoices.None)
            ? schedule.Timed()
            : null;
    }

    /// <summary>Batches that would feed some trips if each left as soon as it could, were its goods there.</summary>
    public static List<DraftBatch> FillFor(Instance instance, IReadOnlyList<DraftTrip> trips)
    {
        var day = new DayNetwork(instance, trips);
        if ((instance.Rules & (RoadChoices.Rules | TimeCosts.Rules)) != Rules.None
            && !(day.AddLimits(double.PositiveInfinity) && FinalTimes.Settle(day, TimingChoices.None)))
        {
            day = new(instance, trips);
        }

        var times = new FreshTimes(day).Choose();
        return BatchFilling.Of(instance, day.Trips.SelectMany(trip => trip.Draft.Stops.Select((place, stop) =>
            new BatchFilling.Need(place, times[trip.Departure] - trip.Loading, times[trip.Handover(stop)], trip.Plant))));
    }

    private EarlierBatch? Begun(int batch) => batches[batch].IsBegun ? instance.Precedent!.Begun[~batches[batch].Line] : null;

    private Product ProductOf(int batch) => instance.Production.Products[batches[batch].Product];

    // The batches' starts are the network's first events.
    private bool AddLines()
    {
        var last = new int?[instance.Lines];
        foreach (var (index, batch) in batches.Index())
        {
            if (Begun(index) is { Start: var start })
            {
                day.Times.NotBefore(index, start);
                day.Times.NotAfter(index, start);
                continue;
            }

            var (from, until) = instance.Production.Lines[batch.Line].Shift ?? new(0);
            from = (last[batch.Line] is null
                ? instance.Precedent?.Opening(instance.Production, batch.Line, batch.Product).From : null)
                ?? from;
            day.Times.NotBefore(index, batch.Feeds.Max(feed => Math.Max(from, day.Order(feed.Place).Release)));
            if (last[batch.Line] is { } before)
            {
                var change = instance.Production.ChangeoverBetween(ProductOf(before), ProductOf(index))?.Time ?? 0;
                day.Times.Separate(before, index, lengths[before] + change);
            }

            last[batch.Line] = index;
            if (!day.Times.NotAfter(index, until - lengths[index]))
            {
                return false;
            }
        }

        return true;
    }

    private bool AddFeeds()
    {
        foreach (var trip in day.Trips)
        {
            foreach (var batch in trip.Draft.Stops.SelectMany(place => feeding[place], (_, feed) => feed.Batch).Distinct())
            {
                var takes = Begun(batch) is { } begun ? begun.Free - begun.Start : lengths[batch];
                day.Times.Separate(batch, trip.Departure, takes + ProductOf(batch).Cooling + trip.Loading);
            }
        }

        return day.AddLimits(double.PositiveInfinity) && (instance.AgeFrom == AgeFrom.Departure || day.Trips.All(AddShelfLives));
    }

    // From the last stop back, so that the limit which puts a batch off most comes first.
    private bool AddShelfLives(TripEvents trip) => trip.Draft.Stops.Index().Reverse().All(stop => feeding[stop.Item].All(feed =>
        instance.ShelfLifeOf(day.Order(stop.Item), ProductOf(feed.Batch)) is not { } life
        || day.Times.Confine(feed.Batch, trip.Handover(stop.Index), life, BeforeAgeing(feed.Batch))));

    private double BeforeAgeing(int batch) => instance.AgeFrom == AgeFrom.ProductionStart ? 0 : lengths[batch];

    private TimedDay Timed()
    {
        // A batch that continues an earlier one keeps its id, and its time if it can.
        var earlier = instance.Precedent?.Match([.. batches.Select(batch => (batch.Product, batch.Line, batch.Start))])
            ?? new EarlierBatch?[batches.Count];
        var times = new FreshTimes(day).Choose(earlier.Select((old, index) => (index, old?.Start ?? double.NaN)));
        int[] byStart = [.. Enumerable.Range(0, batches.Count).Where(index => !batches[index].IsBegun)
            .OrderBy(index => (times[index], batches[index].Line))];
        int[] ids = [.. earlier.Select((old, index) => (Begun(index) ?? old)?.Id ?? 0)];
        var lastId = instance.Precedent?.Begun.Concat(instance.Precedent.Planned).Max(old => (int?)old.Id) ?? 0;
        foreach (var index in byStart.Where(index => earlier[index] is null))
        {
            ids[index] = ++lastId;
        }

        return FinalTimes.Of(
            day,
            times,
            DeliveryOf,
            Array.ConvertAll(byStart, index =>
                new Batch(ids[index], ProductOf(index).Name, batches[index].Line + 1, times[index], batches[index].Quantity)));

        Delivery DeliveryOf(TripEvents trip, int stop)
        {
            var (place, handover) = (trip.Draft.Stops[stop], times[trip.Handover(stop)]);
            var order = day.Order(place);
            var oldest = feeding[place].Where(_ => instance.AgeFrom != AgeFrom.Departure)
                .Select(feed => times[feed.Batch] + BeforeAgeing(feed.Batch)).Append(times[trip.Departure]).Min();
            IEnumerable<Portion> Portions(Item item) => instance.Production.ProductOf(item).IsStock
                ? [new(item.Product, Batch: null, item.Quantity)]
                : feeding[place].Where(feed => ProductOf(feed.Batch).Name == item.Product)
                    .Select(feed => new Portion(item.Product, ids[feed.Batch], feed.Quantity)).OrderBy(portion => portion.Batch);
            return new(order.Id, double.NaN, handover, order.Items.Count == 0 ? 0 : handover - oldest)
            {
                Items = [.. order.Items.SelectMany(Portions)],
            };
        }
    }
}
