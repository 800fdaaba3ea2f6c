using Ipdsp.Solvers.Days;
using static Ipdsp.Solvers.Search.LineSchedule;

namespace Ipdsp.Solvers.Search;

/// <summary>The steps that change the batches, or when a trip is loaded, and no route. Each says whether it was made.</summary>
internal sealed class BatchMoves(
    DayModel model, DayPlan plan, LineSchedule lines, Bookings bookings, Departures departures, Rng rng)
{
    // So many of each round of steps. They come in a row, since the allocations must be built anew after each that is undone.
    private const int Steps = 16;
    private const int Round = 32;

    // Of the steps while something is short, those that start from a short item.
    private const double MendingShare = 0.4;

    // Of those. On a line that is full from the start of the day, nothing else leads to a plan.
    private const double MakingAnewShare = 0.1;

    // Of the steps, those in which the trips wait for the batches that come later, and leave sooner with those that come sooner.
    private const double DraggingShare = 0.3;

    // Of so many items of its product, a batch is timed for the one that is nearest to its time.
    private const int ItemsCompared = 4;

    // More than twice the legs of any likely duty, so that each can be drawn.
    private const int Variants = 1 << 16;

    private readonly BatchProblem problem = model.Problem.Batches;
    private readonly int[] ordered =
        [.. Enumerable.Range(0, model.Problem.Batches.Units.Length).Where(each => model.Problem.Batches.Units[each] > 0)];
    private int turn;

    /// <summary>Whether there is still no plan after a whole anneal.</summary>
    public bool IsStuck { get; set; }

    private Slide AnySlide => (Slide)rng.Next(3);

    /// <summary>The moment at which some batch of a trip's goods is ready, near its start; or the soonest that it can.</summary>
    public static double OtherStart(WorkingTrip trip, DayModel model, Bookings bookings, Departures departures, Rng rng)
    {
        var items = model.Problem.Batches.OfOrder[trip.Itinerary.Stops[rng.Next(trip.Itinerary.Count)]];
        var batches = items.Length == 0 || rng.Next(6) == 0
            ? null
            : bookings.Of(items[rng.Next(items.Length)].Product, trip.Itinerary.Profile.Plant);
        return batches is null || batches.Sources.IsEmpty ? 0 : SourceNear(batches, departures[trip].Start, rng).Ready;
    }

    public bool IsDue() => ordered.Length > 0 && (turn = (turn + 1) % Round) < Steps;

    public bool Try()
    {
        var isMade = (bookings.Shortage > 0 && rng.NextDouble() < MendingShare ? Mend() : Change()) && lines.Holds();
        bookings.FollowLines();
        if (isMade && rng.NextDouble() < DraggingShare)
        {
            DragTrips();
        }

        return isMade;
    }

    // One of those that are ready last before some time, or first after it.
    private static Allocation.Source SourceNear(Allocation batches, double time, Rng rng) =>
        batches.Sources[Math.Clamp(batches.ReadyBy(time) - 2 + rng.Next(4), 0, batches.Sources.Length - 1)];

    private bool Change()
    {
        var product = rng.Next(2) == 0 ? ordered[rng.Next(ordered.Length)] : AnyItemsProduct();
        var plant = model.Problem.FirstOrder > 1 ? rng.Next(model.Problem.FirstOrder) : 0;
        var sources = bookings.Of(product, plant).Sources;
        if (sources.IsEmpty || rng.Next(20) == 0)
        {
            return Add(Any(problem.OfProduct[product]));
        }

        var index = rng.Next(sources.Length);
        if (sources[index].IsBegun)
        {
            return Restart(plan.Trips.IsEmpty ? null : plan.Trips[rng.Next(plan.Count)]);
        }

        var (line, position, spare) = (sources[index].Line, lines.PositionOf(sources[index]), sources[index].Spare);
        var batch = lines[line][position];

        // While something is short, batches that nobody takes from would pile up until they block the lines.
        if (IsStuck && spare == batch.Room)
        {
            lines.Take(line, position);
            return true;
        }

        return rng.Next(16) switch
        {
            < 3 => Move(line, position, line, batch.End + Jitter(batch)),
            < 6 => Move(line, position, line, EndFor(ItemNear(batch), batch.Length)),
            < 8 => Move(line, position, Any(problem.LinesAt[plant][product]),
                rng.Next(2) == 0 ? batch.End : EndFor(ItemNear(batch), batch.Length)),
            < 10 => Swap(line, position, rng.Next(problem.Lines.Length)),
            10 => rng.Next(problem.Lines.Length) is var other && other != line && lines.SwapTails(line, other, batch.End),
            11 => Drop(product, plant, index),
            12 or 13 when problem.Products[product].UnitTime > 0 =>
                Resize(line, position,
                    rng.Next(2) == 0 ? -spare : ((2 * rng.Next(2)) - 1) * (1 + rng.Next(ItemNear(batch).Quantity))),
            _ => Restart(plan.Trips.IsEmpty ? null : plan.Trips[rng.Next(plan.Count)]),
        };
    }

    private bool Mend()
    {
        var items = problem.OfProduct[bookings.AnyShortProduct(rng)];
        var (at, stride) = (rng.Next(items.Length), rng.Next(2) == 0 ? 1 : items.Length - 1);
        for (var left = items.Length; left > 0 && !bookings.IsShort(items[at]); left--)
        {
            at = (at + stride) % items.Length;
        }

        var item = items[at];
        if (rng.NextDouble() < MakingAnewShare)
        {
            return MakeAnew(plan.TripServing(item.Order)!);
        }

        var sources = bookings.Of(item).Sources;
        var choice = rng.Next(8);
        if (sources.IsEmpty || choice < 2)
        {
            return choice == 0 ? Replace(item) : Add(item);
        }

        var source = choice == 2
            ? sources[rng.Next(sources.Length)]
            : SourceNear(bookings.Of(item), bookings[item.Order].Loading, rng);
        if (source.IsBegun)
        {
            return choice % 2 == 0 ? Add(item) : Restart(plan.TripServing(item.Order));
        }

        var position = lines.PositionOf(source);
        var end = EndFor(item, lines[source.Line][position].Length);
        return choice switch
        {
            3 => Restart(plan.TripServing(item.Order)),
            4 when problem.Products[item.Product].UnitTime > 0 =>
                Resize(source.Line, position, 1 + rng.Next(item.Quantity)),
            _ => Move(source.Line, position, rng.Next(2) == 0 ? source.Line : Any(LinesFor(item)), end),
        };
    }

    // What a trip lacks gets batches where they are in no other's way, or all its goods do after all others. It waits for them.
    private bool MakeAnew(WorkingTrip trip)
    {
        var items = trip.Itinerary.Stops.ToArray().SelectMany(order => problem.OfOrder[order]);
        var comesLast = rng.Next(2) == 0;
        var (due, ready) = (comesLast ? lines.End : departures[trip].Start, departures[trip].Start);
        var lacking = items.Where(item => comesLast || bookings.IsShort(item)).GroupBy(item => item.Product)
            .OrderByDescending(same => same.Min(item => item.ShelfLife) * (1 + rng.NextDouble())).ToList();
        foreach (var same in lacking)
        {
            var line = Any(LinesFor(same.First()));
            var (units, end) = (same.Sum(item => (long)item.Quantity), due - problem.Products[same.Key].Cooling);
            var batch = lines.InFirstGap(line, lines.NewBatch(same.Key, line, units, end));
            if (!lines.Put(line, batch, Slide.None))
            {
                return false;
            }

            ready = Math.Max(ready, lines.ReadyOf(batch));
        }

        departures.Wish(trip, ready);
        return true;
    }

    private T Any<T>(T[] some) => some[rng.Next(some.Length)];

    // There may be none for an order that is left out.
    private int[] LinesFor(in DayItem item) => problem.LinesAt[bookings[item.Order].Plant][item.Product];

    private int AnyItemsProduct() =>
        problem.OfOrder[Any(model.WalkingOrder)] is [_, ..] items ? Any(items).Product : Any(ordered);

    private double Jitter(in WorkingBatch batch) => 3 * batch.Length * Math.Pow((2 * rng.NextDouble()) - 1, 3);

    private DayItem ItemNear(in WorkingBatch batch)
    {
        var (ready, nearest) = (lines.ReadyOf(batch), Any(problem.OfProduct[batch.Product]));
        for (var tries = rng.Next(ItemsCompared); tries > 0; tries--)
        {
            var item = Any(problem.OfProduct[batch.Product]);
            nearest = Math.Abs(bookings[item.Order].Loading - ready) < Math.Abs(bookings[nearest.Order].Loading - ready)
                ? item
                : nearest;
        }

        return nearest;
    }

    // Just in time for the item's loading, as soon as it would still be fresh and released, or between the two.
    private double EndFor(in DayItem item, double length)
    {
        var booking = bookings[item.Order];
        var latest = booking.Loading - problem.Products[item.Product].Cooling;
        var soonest = Math.Max(item.Release + length, booking.Handover - item.ShelfLife + (problem.AgesFromStart ? length : 0));
        return rng.Next(4) switch { 0 => soonest, 1 => soonest + (rng.NextDouble() * (latest - soonest)), _ => latest };
    }

    private bool Add(in DayItem item, int? onLine = null)
    {
        if (LinesFor(item).Length == 0)
        {
            return false;
        }

        var line = onLine ?? Any(LinesFor(item));
        var room =
            rng.Next(3) switch { 0 => item.Quantity, 1 => 1 + rng.Next(item.Quantity), _ => bookings.Of(item).Shortage };
        var batch = lines.NewBatch(item.Product, line, room, end: 0);
        return lines.Put(line, batch with { Start = EndFor(item, batch.Length) - batch.Length }, AnySlide);
    }

    // The item's product takes the place of whatever a line makes at about its time.
    private bool Replace(in DayItem item)
    {
        var line = Any(LinesFor(item));
        if (lines.CountBy(line, EndFor(item, 0)) - 1 is >= 0 and var position)
        {
            lines.Take(line, position);
        }

        return Add(item, line);
    }

    private bool Move(int line, int position, int toLine, double end)
    {
        var batch = lines.Take(line, position);
        var moved = lines.NewBatch(batch.Product, toLine, batch.Room, end);
        lines.Pushed.Add((lines.ReadyOf(batch), lines.ReadyOf(moved)));
        return lines.Put(toLine, moved, AnySlide);
    }

    private bool Resize(int line, int position, long by)
    {
        var batch = lines.Take(line, position);
        var resized = lines.NewBatch(batch.Product, line, batch.Room + by, batch.End);
        return lines.Put(line, rng.Next(2) == 0 ? resized : resized with { Start = batch.Start }, AnySlide);
    }

    // With a batch of about the same time on another line, or with the next on its own. Each ends when the other did.
    private bool Swap(int line, int position, int otherLine)
    {
        var one = lines[line][position];
        var otherPosition = otherLine == line ? position + 1 : lines.CountBy(otherLine, one.End + Jitter(one)) - 1;
        if (otherPosition < 0 || otherPosition >= lines[otherLine].Length || lines[otherLine][otherPosition] is var other
            && (problem.LargestBatch(one.Product, otherLine) == 0 || problem.LargestBatch(other.Product, line) == 0))
        {
            return false;
        }

        lines.Take(otherLine, otherPosition);
        lines.Take(line, position);
        var firstEnds = otherLine == line ? one.Start + other.Length : one.End;
        return lines.Put(otherLine, lines.NewBatch(one.Product, otherLine, one.Room, other.End), AnySlide)
            && lines.Put(
                line, lines.NewBatch(other.Product, line, other.Room, firstEnds), otherLine == line ? Slide.Sooner : AnySlide);
    }

    // Now and then the batch before it or after it comes towards its time, and gets its room.
    private bool Drop(int product, int plant, int index)
    {
        var sources = bookings.Of(product, plant).Sources;
        var (gone, heir) = (sources[index], index + (2 * rng.Next(2)) - 1);
        if (heir < 0 || heir >= sources.Length || sources[heir].IsBegun || rng.Next(3) == 0)
        {
            lines.Take(gone.Line, lines.PositionOf(gone));
            return true;
        }

        var (line, position, gonePosition) = (sources[heir].Line, lines.PositionOf(sources[heir]), lines.PositionOf(gone));
        var dropped = lines.Take(gone.Line, gonePosition);
        var kept = lines.Take(line, position - (line == gone.Line && position > gonePosition ? 1 : 0));
        var end = kept.End + (rng.Next(3) / 2.0 * (dropped.End - kept.End));
        return lines.Put(line, lines.NewBatch(product, line, kept.Room + dropped.Room - gone.Spare, end), AnySlide);
    }

    private bool Restart(WorkingTrip? trip)
    {
        if (trip?.Vehicle is not null && plan.Times is not null && rng.Next(2) == 0)
        {
            departures.Vary(trip, rng.Next(2) * rng.Next(Variants));
        }
        else if (trip?.Vehicle is not null)
        {
            departures.Wish(trip, OtherStart(trip, model, bookings, departures, rng));
        }

        return trip?.Vehicle is not null;
    }

    private void DragTrips()
    {
        foreach (var trip in plan.Trips)
        {
            var (start, sooner, later) = (departures[trip].Start, double.PositiveInfinity, double.NegativeInfinity);
            foreach (var (was, now) in trip.Vehicle is null ? [] : CollectionsMarshal.AsSpan(lines.Pushed))
            {
                later = was <= start + model.Allowance && start < now ? Math.Max(later, now) : later;
                sooner = now < was && Math.Abs(start - was) <= model.Allowance ? Math.Min(sooner, now) : sooner;
            }

            if (double.IsFinite(later) || double.IsFinite(sooner))
            {
                departures.Wish(trip, double.IsFinite(later) ? later : sooner);
            }
        }
    }
}
