using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// Shares one product's batches at one plant out among the items that are booked there. In the order of the batches, an item may
/// take from a span: from the first that is still fresh at its handover to the last that is ready for its loading. So it is best
/// to serve the items as their spans end, each from the oldest batch that has any left (Glover 1967), and no item need be tied to
/// a batch.
/// </summary>
internal sealed class Allocation
{
    private readonly BatchProblem problem;
    private readonly LineSchedule lines;
    private readonly Booking[] bookings;
    private readonly Span[] spans;
    private readonly int product;
    private readonly int plant;
    private readonly double allowance;
    private Source[] sources = new Source[4];
    private int count;
    private long stranded;
    private long shortage;
    private bool isIndexed;
    private bool isMatched;

    /// <param name="model">The day.</param>
    /// <param name="product">Its number.</param>
    /// <param name="plant">Its place.</param>
    /// <param name="lines">Where its batches are.</param>
    /// <param name="bookings">By order.</param>
    /// <param name="spans">By item, for all products of the plant.</param>
    public Allocation(DayModel model, int product, int plant, LineSchedule lines, Booking[] bookings, Span[] spans) =>
        (problem, allowance, this.product, this.plant, this.lines, this.bookings, this.spans) =
            (model.Problem.Batches, model.Allowance, product, plant, lines, bookings, spans);

    /// <summary>The units that no batch has for their items.</summary>
    public long Shortage
    {
        get
        {
            Match();
            return shortage;
        }
    }

    /// <summary>Its batches in the order of their ends, each with what the items leave of it.</summary>
    public ReadOnlySpan<Source> Sources
    {
        get
        {
            Match();
            return sources.AsSpan(0, count);
        }
    }

    /// <summary>Its batches have changed.</summary>
    public void Outdate() => isIndexed = isMatched = false;

    /// <summary>An item's order has another booking. False if that changes nothing here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Rebook(in DayItem item, bool wasBooked)
    {
        if (!isIndexed)
        {
            return true;
        }

        var (old, booking) = (spans[item.Index], bookings[item.Order]);
        var isBooked = IsHere(booking);
        var span = isBooked ? SpanOf(item, booking, old) : old;
        if (wasBooked == isBooked && span == old)
        {
            return false;
        }

        if (wasBooked)
        {
            Count(old, -item.Quantity);
        }

        if (isBooked)
        {
            Count(spans[item.Index] = span, item.Quantity);
        }

        isMatched = false;
        return true;
    }

    /// <summary>About how many more units would be short if an item had another booking. It errs towards none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Lack(in DayItem item, Booking booking)
    {
        Index();
        var (old, isBooked) = (spans[item.Index], IsHere(bookings[item.Order]));
        var span = SpanOf(item, booking, old);
        if (isBooked && (old.IsEmpty || span.Holds(old)))
        {
            return 0;
        }

        if (span.IsEmpty)
        {
            return item.Quantity;
        }

        Match();
        return Unmet(span, item.Quantity, isBooked ? old : new(-1, count));
    }

    /// <summary>When the next batch after some time is ready that could spare any units; infinite if none is.</summary>
    public double NextSupply(double time)
    {
        Match();
        for (var index = 0; index < count; index++)
        {
            if (sources[index].Ready > time && Unmet(new(index, index), 1, new(-1, count)) == 0)
            {
                return sources[index].Ready;
            }
        }

        return double.PositiveInfinity;
    }

    /// <summary>How many of the <see cref="Sources"/> are ready by some time.</summary>
    public int ReadyBy(double time)
    {
        var all = Sources;
        var ready = 0;
        while (ready < all.Length && all[ready].Ready <= time)
        {
            ready++;
        }

        return ready;
    }

    /// <summary>Whether a booked item is among those that compete for too few units.</summary>
    public bool IsShort(in DayItem item) =>
        Shortage > 0 && spans[item.Index] is var span && (span.IsEmpty || (span.First >= sources[span.Last].ShortFrom));

    /// <summary>By source: the orders that take from it, with their units. There must be no shortage.</summary>
    public List<(int Place, int Quantity)>[] Feeds()
    {
        Match();
        var left = Array.ConvertAll(sources[..count], source => source.Room);
        var feeds = Array.ConvertAll(left, _ => new List<(int, int)>());
        var booked = problem.OfProduct[product].Where(item => IsHere(bookings[item.Order]));
        foreach (var item in booked.OrderBy(item => (spans[item.Index].Last, bookings[item.Order].Loading)))
        {
            for (var (index, wanted) = (spans[item.Index].First, item.Quantity); wanted > 0; index++)
            {
                if (Math.Min(wanted, left[index]) is > 0 and var taken)
                {
                    feeds[index].Add((item.Order, taken));
                    (wanted, left[index]) = (wanted - taken, left[index] - taken);
                }
            }
        }

        return feeds;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsHere(Booking booking) => booking.IsMade && booking.Plant == plant;

    // Units that lie in a batch may move within their own spans and so make room, which widens what the item can draw on.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Unmet(Span span, long wanted, Span freed)
    {
        var (first, last, low, high) = (span.First, span.Last, span.Last + 1, span.Last);
        while (wanted > 0 && (low > first || high < last))
        {
            ref var source = ref sources[low > first ? --low : ++high];
            (wanted, first, last) =
                (wanted - source.Spare, Math.Min(first, source.Reach.First), Math.Max(last, source.Reach.Last));
        }

        return wanted <= 0 || new Span(first, last).Holds(freed) ? 0 : wanted;
    }

    // It is mostly near the one that the item had.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span SpanOf(in DayItem item, Booking booking, Span near)
    {
        var (all, born, ready) = (sources, booking.Handover - item.ShelfLife - allowance, booking.Loading + allowance);
        var (first, last, released) = (Math.Min(near.First, count), Math.Min(near.Last, count - 1), item.Release - allowance);
        while (first > 0 && all[first - 1].Born >= born && all[first - 1].Started >= released)
        {
            first--;
        }

        while (first < count && (all[first].Born < born || all[first].Started < released))
        {
            first++;
        }

        while (last + 1 < count && all[last + 1].Ready <= ready)
        {
            last++;
        }

        while (last >= 0 && all[last].Ready > ready)
        {
            last--;
        }

        return new(first, last);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(Span span, long units)
    {
        if (span.IsEmpty)
        {
            stranded += units;
            return;
        }

        ref var source = ref sources[span.Last];
        var (wants, at) = (source.Wants, 0);
        while (at < source.WantCount && wants[at].First != span.First)
        {
            at++;
        }

        if (at == source.WantCount)
        {
            if (source.WantCount++ == wants.Length)
            {
                Array.Resize(ref source.Wants, 2 * wants.Length);
            }

            source.Wants[at] = (span.First, units);
        }
        else if ((wants[at].Units += units) == 0)
        {
            wants[at] = wants[--source.WantCount];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Index()
    {
        if (!isIndexed)
        {
            Gather();
            (stranded, isIndexed) = (0, true);
            foreach (ref readonly var item in problem.OfProduct[product].AsSpan())
            {
                if (bookings[item.Order] is var booking && IsHere(booking))
                {
                    Count(spans[item.Index] = SpanOf(item, booking, spans[item.Index]), item.Quantity);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather()
    {
        count = 0;
        foreach (var line in problem.LinesAt[plant][product])
        {
            foreach (ref readonly var batch in lines[line])
            {
                if (batch.Product == product)
                {
                    Add(batch, line, lines.ReadyOf(batch));
                }
            }
        }

        for (var index = 0; index < problem.Begun.Length; index++)
        {
            if (problem.Begun[index] is { Left: > 0 } begun && begun.Product == product
                && problem.PlantOfLine[begun.Line] == plant)
            {
                var ready = begun.Free + problem.Products[product].Cooling;
                Add(new(product, begun.Left, begun.Start, begun.End - begun.Start), ~index, ready);
            }
        }

        // A long batch may start before a short one and end after it. Taking both to start with the long one keeps spans whole.
        for (var index = count - 2; index >= 0; index--)
        {
            (sources[index].Born, sources[index].Started) =
                (Math.Min(sources[index].Born, sources[index + 1].Born),
                    Math.Min(sources[index].Started, sources[index + 1].Started));
        }
    }

    private void Add(in WorkingBatch batch, int line, double ready)
    {
        if (count == sources.Length)
        {
            Array.Resize(ref sources, 2 * count);
        }

        var (at, wants) = (count, sources[count++].Wants ?? new (int, long)[4]);
        for (; at > 0 && sources[at - 1].Ready > ready; at--)
        {
            sources[at] = sources[at - 1];
        }

        sources[at] = new()
        {
            Ready = ready,
            Born = problem.AgesFromStart ? batch.Start : batch.End,
            Started = batch.Start,
            Room = batch.Room,
            Line = line,
            Middle = batch.Middle,
            Wants = wants,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Match()
    {
        if (isMatched)
        {
            return;
        }

        Index();
        var (all, lacking) = (sources, stranded);
        for (var last = 0; last < count; last++)
        {
            ref var end = ref all[last];
            (end.Spare, end.Reach, end.ShortFrom) = (end.Room, new(last, last), int.MaxValue);
            for (var want = 0; want < end.WantCount; want++)
            {
                var (first, units) = end.Wants[want];
                for (var index = first; index <= last && units > 0; index++)
                {
                    ref var source = ref all[index];
                    if (source.Spare > 0)
                    {
                        var taken = Math.Min(units, source.Spare);
                        (units, source.Spare) = (units - taken, source.Spare - taken);
                        source.Reach = new(Math.Min(first, source.Reach.First), last);
                    }
                }

                (lacking, end.ShortFrom) = (lacking + units, units > 0 ? Math.Min(first, end.ShortFrom) : end.ShortFrom);
            }
        }

        (shortage, isMatched) = (lacking, true);
    }

    /// <summary>Some batches in a row, by the order of their ends.</summary>
    internal readonly record struct Span(int First, int Last)
    {
        public bool IsEmpty => First > Last;

        public bool Holds(Span other) => First <= other.First && other.Last <= Last;
    }

    /// <summary>A batch, as the items see it.</summary>
    internal struct Source
    {
        public double Ready, Born, Started, Middle;
        public long Spare;
        public int Room;

        /// <summary>From 0, or the complement of its index among the batches that have begun.</summary>
        public int Line;

        /// <summary>Whether it can no longer be changed.</summary>
        public readonly bool IsBegun => Line < 0;

        /// <summary>The batches to which some of its units could move.</summary>
        public Span Reach;

        /// <summary>The units of the items whose spans end here, by where those begin.</summary>
        public (int First, long Units)[] Wants;
        public int WantCount;

        /// <summary>The soonest beginning of such a span that is short.</summary>
        public int ShortFrom;
    }
}
