using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// Production in batches of products. It forbids the road nothing. Batches and trips each have their times, and what the batches
/// then cannot supply has a price. So either side may move first, and the other follow.
/// </summary>
internal sealed class BatchProduction : IProduction
{
    // In mean legs, on each batch, so that the needless ones go where they are free. More would outweigh real costs.
    private const double TieBreak = 0.05;

    private readonly DayModel model;
    private readonly BatchProblem problem;
    private readonly DayPrices prices;
    private readonly Rng rng;
    private readonly LineSchedule lines;
    private readonly Bookings bookings;
    private readonly Departures departures;
    private readonly StartPricing pricing;
    private readonly Supply[] offered = new Supply[1];
    private Itinerary? asked;

    public BatchProduction(DayModel model, DayPrices prices, ChangeLog log, TimeSegment[] at, Rng rng)
    {
        (this.model, problem, this.prices, this.rng, lines) = (model, model.Problem.Batches, prices, rng, new(model));
        bookings = new(model, lines);
        departures = new(model, log, at, bookings);
        pricing = new(at, departures, bookings);
    }

    public double Change => lines.Change is var (batches, cost) && bookings.Change is var shortage
        ? (model.IsMakespan ? 0 : cost) + (TieBreak * model.Leg * batches) + (shortage == 0 ? 0 : prices.PerShortage * shortage)
        : 0;

    public double Shortage => bookings.Shortage;

    public bool IsHeldBack => false;

    public BatchMoves MovesOn(DayPlan plan) => new(model, plan, lines, bookings, departures, rng);

    // A batch that nothing is taken from is not in the draft, so it may not be what spares the line a changeover.
    public bool MakesAll()
    {
        if (bookings.IsAnyShort)
        {
            return false;
        }

        var used = Batches(withFeeds: false);
        return problem.CostOf(used) <= lines.Committed.Cost + Tolerance.Of(lines.Committed.Cost)
            && (!problem.HasPrecedent || used.Where(batch => !batch.IsBegun).DistinctBy(batch => batch.Line)
                .All(first => problem.Opening(first.Line, first.Product) <= first.Start + model.Allowance))
            && used.Zip(used.Skip(1)).All(two => two.First.Line != two.Second.Line
                || two.First.Start + problem.Products[two.First.Product].Duration(two.First.Quantity)
                    + problem.Changeover(two.First.Product, two.Second.Product).Time <= two.Second.Start + model.Allowance);
    }

    public bool FallsShortFor(WorkingTrip trip)
    {
        foreach (var order in bookings.Shortage > 0 ? trip.Itinerary.Stops : [])
        {
            foreach (ref readonly var item in problem.OfOrder[order].AsSpan())
            {
                if (bookings.IsShort(item))
                {
                    return true;
                }
            }
        }

        return false;
    }

    public Score AddTo(Score road) => road.WithBatches(lines.Committed.Batches, model.IsMakespan ? 0 : lines.Committed.Cost);

    public double SoonestWith(WorkingTrip trip, int order) => 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Supply SupplyWith(WorkingTrip trip, in Insertion extra, in TimeSegment time, double loading) =>
        Offer(pricing.Best(trip.Itinerary, extra, (trip.Before, trip.After), time, loading, departures[trip].Wish), time);

    public void Accept(WorkingTrip trip, in Supply supply) => departures.Wish(trip, supply.Start);

    public void FindOptions(Itinerary trip, bool keepsOthers) => asked = trip;

    // A whole trip that changes its vehicle likely still fits the batches where it was.
    public ReadOnlySpan<Supply> SuppliesAfter(Turn before, in TimeSegment time, double loading)
    {
        var wish = asked!.Count > 1 ? bookings[asked.Stops[0]].Loading : 0;
        offered[0] = Offer(pricing.Best(asked, null, (before, before.After), time, loading, wish), time);
        return offered;
    }

    public void Add(WorkingTrip trip, in Supply supply)
    {
        departures.Outdate(trip, hasOtherStops: true);
        departures.Wish(trip, supply.Start);
    }

    public Action<WorkingTrip> Following(Draft draft)
    {
        var batches = draft.Batches.Count > 0 ? draft.Batches
            : draft.Trips.Count > 0 ? BatchSchedule.FillFor(model.Problem.Instance, draft.Trips)
            : model.Problem.FirstBatches.Batches;
        var ready = new double[model.Problem.Nodes];
        lines.Clear();
        lines.Commit();
        foreach (var (product, line, start, feeds) in batches)
        {
            var end = line < 0 ? problem.Begun[~line].Free : Put(product, line, start, feeds.Sum(feed => (long)feed.Quantity));
            feeds.ToList()
                .ForEach(feed => ready[feed.Place] = Math.Max(ready[feed.Place], end + problem.Products[product].Cooling));
        }

        bookings.Outdate();
        return trip => departures.Wish(trip, trip.Itinerary.Stops.ToArray().Max(order => ready[order]));
    }

    public void Edit(WorkingTrip trip) => departures.Outdate(trip, hasOtherStops: true);

    public void Remove(WorkingTrip trip)
    {
        foreach (var order in trip.Itinerary.Stops)
        {
            Withdraw(order);
        }
    }

    public void Withdraw(int order) => bookings.Book(order, bookings[order] with { IsMade = false });

    // The ruin that follows may then fill the trip in another way.
    public bool TryMove(WorkingTrip trip)
    {
        departures.Wish(trip, BatchMoves.OtherStart(trip, model, bookings, departures, rng));
        return true;
    }

    public WorkingTrip? RivalOf(WorkingTrip trip) => trip.After.Trip;

    public (double Start, double Rank) SettleHead(WorkingTrip trip, double soonest)
    {
        departures.Outdate(trip);
        return (soonest, -1);
    }

    public Deadline SettleTail(WorkingTrip trip, Deadline road)
    {
        departures.Outdate(trip);
        return road;
    }

    public bool Settle() => departures.Settle();

    public Wish WishOf(WorkingTrip trip) => new(departures[trip].Wish, departures[trip].Variant);

    public void Follow(WorkingTrip trip, double start, double back, in Rest rest) => departures.Follow(trip, start, back, rest);

    public double BackOf(Vehicle vehicle) => departures[vehicle.Before.Trip!].Back;

    public void Commit()
    {
        departures.Commit();
        bookings.Commit();
        lines.Commit();
    }

    public void Undo()
    {
        departures.Undo();
        bookings.Undo();
        lines.Undo();
    }

    public Draft DraftOf(List<DraftTrip> trips) => new(trips, []) { Batches = Batches(withFeeds: true) };

    // Returns when it was to end.
    private double Put(int product, int line, double start, long units)
    {
        var batch = lines.NewBatch(product, line, units, start + problem.Products[product].Duration(units));
        (lines.Put(line, batch, LineSchedule.Slide.Later) ? lines.Commit : (Action)lines.Undo)();
        return batch.End;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Supply Offer((double Start, double Lack) best, in TimeSegment time) =>
        new(0, Deadline.None, time.EndAfter(best.Start), best.Lack == 0 ? 0 : prices.PerShortage * best.Lack, Start: best.Start);

    // Those that anything is taken from, line by line. Each ends when it does now, though it may make less than it has room for.
    private List<DraftBatch> Batches(bool withFeeds)
    {
        var used = new List<DraftBatch>();
        for (var each = 0; each < problem.Products.Length * model.Problem.FirstOrder; each++)
        {
            var (plant, product) = Math.DivRem(each, problem.Products.Length);
            var sources = bookings.Of(product, plant).Sources;
            var feeds = withFeeds ? bookings.Of(product, plant).Feeds() : null;
            for (var index = 0; index < sources.Length; index++)
            {
                if (sources[index] is var source && source.Room - (int)source.Spare is > 0 and var taken)
                {
                    var start = source.IsBegun ? problem.Begun[~source.Line].Start
                        : lines[source.Line][lines.PositionOf(source)].Start
                            + (problem.Products[product].UnitTime * source.Spare);
                    used.Add(new(product, source.Line, start, feeds?[index] ?? [(0, taken)]));
                }
            }
        }

        return [.. used.OrderBy(batch => (batch.Line, batch.Start))];
    }
}
