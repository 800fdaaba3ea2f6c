using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>The <see cref="Booking"/> of each order that is on a trip, and what the batches fall short of them all.</summary>
internal sealed class Bookings
{
    private readonly BatchProblem problem;
    private readonly LineSchedule lines;
    private readonly Booking[] bookings;
    private readonly Allocation[] allocations;

    // By product: what a unit counts, so that a mean item counts one; and the units that were short at the last commit.
    private readonly double[] weights;
    private readonly long[] committed;

    // What this step has changed.
    private readonly List<(int Order, Booking Was)> log = [];
    private readonly OrderSet touched;

    public Bookings(DayModel model, LineSchedule lines)
    {
        (problem, this.lines, bookings) = (model.Problem.Batches, lines, new Booking[model.Problem.Nodes]);
        var spans = new Allocation.Span[problem.Items];
        allocations = [.. problem.Products.Select((_, product) => new Allocation(model, product, lines, bookings, spans))];
        weights = [.. problem.OfProduct.Zip(problem.Units, (items, units) => (double)items.Length / Math.Max(1, units))];
        (committed, touched, ShortProducts) = (new long[weights.Length], new(weights.Length), new(weights.Length));
    }

    /// <summary>As of the last commit, in mean items.</summary>
    public double Shortage { get; private set; }

    /// <summary>As of the last commit.</summary>
    public OrderSet ShortProducts { get; }

    /// <summary>By how much this step has raised the shortage.</summary>
    public double Change
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            var change = 0.0;
            foreach (var product in touched.Members)
            {
                change += weights[product] * (allocations[product].Shortage - committed[product]);
            }

            return change;
        }
    }

    public bool IsAnyShort => Array.Exists(allocations, allocation => allocation.Shortage > 0);

    /// <summary>An order that has left its trip keeps the times that it had.</summary>
    public Booking this[int order] => bookings[order];

    public Allocation Of(int product) => allocations[product];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Book(int order, Booking booking)
    {
        if (booking != bookings[order])
        {
            log.Add((order, bookings[order]));
            Set(order, booking);
        }
    }

    /// <summary>Takes up what the lines' step has changed.</summary>
    public void FollowLines()
    {
        foreach (var product in lines.Changed.Members)
        {
            allocations[product].Outdate();
            touched.Add(product);
        }
    }

    /// <inheritdoc cref="Allocation.Lack"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Lack(int order, Booking booking)
    {
        if (bookings[order] is { IsMade: true } now && booking.Loading >= now.Loading && booking.Handover <= now.Handover)
        {
            return 0;
        }

        var lack = 0.0;
        foreach (ref readonly var item in problem.OfOrder[order].AsSpan())
        {
            lack += weights[item.Product] * allocations[item.Product].Lack(item, booking);
        }

        return lack;
    }

    /// <summary>The soonest later loading at which each item that an order would lack has a further batch.</summary>
    public double NextSupply(int order, Booking booking)
    {
        var time = booking.Loading;
        foreach (ref readonly var item in problem.OfOrder[order].AsSpan())
        {
            if (allocations[item.Product].Lack(item, booking) > 0)
            {
                time = Math.Max(time, allocations[item.Product].NextSupply(booking.Loading));
            }
        }

        return time;
    }

    public bool IsShort(in DayItem item) =>
        committed[item.Product] > 0 && bookings[item.Order].IsMade && allocations[item.Product].IsShort(item);

    public void Commit()
    {
        foreach (var product in touched.Members)
        {
            if ((committed[product] = allocations[product].Shortage) > 0)
            {
                ShortProducts.Add(product);
            }
            else
            {
                ShortProducts.Remove(product);
            }
        }

        Shortage = 0;
        foreach (var product in ShortProducts.Members)
        {
            Shortage += weights[product] * committed[product];
        }

        EndStep();
    }

    /// <summary>Comes before the lines' own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        FollowLines();
        for (var index = log.Count - 1; index >= 0; index--)
        {
            Set(log[index].Order, log[index].Was);
        }

        EndStep();
    }

    private void EndStep()
    {
        log.Clear();
        touched.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Set(int order, Booking booking)
    {
        var wasBooked = bookings[order].IsMade;
        bookings[order] = booking;
        foreach (ref readonly var item in problem.OfOrder[order].AsSpan())
        {
            if (allocations[item.Product].Rebook(item, wasBooked))
            {
                touched.Add(item.Product);
            }
        }
    }
}
