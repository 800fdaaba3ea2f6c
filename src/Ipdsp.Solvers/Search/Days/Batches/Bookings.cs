using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>The <see cref="Booking"/> of each order that is on a trip, and what the batches fall short of them all.</summary>
internal sealed class Bookings
{
    private readonly BatchProblem problem;
    private readonly LineSchedule lines;
    private readonly Booking[] bookings;
    private readonly int products;

    // Plant by plant, and product by product.
    private readonly Allocation[] allocations;

    // By allocation: what a unit counts, so that a mean item counts one; and the units that were short at the last commit.
    private readonly double[] weights;
    private readonly long[] committed;

    // What this step has changed.
    private readonly List<(int Order, Booking Was)> log = [];
    private readonly OrderSet touched;

    // The allocations that were short at the last commit.
    private readonly OrderSet lacking;

    public Bookings(DayModel model, LineSchedule lines)
    {
        (problem, this.lines, bookings) = (model.Problem.Batches, lines, new Booking[model.Problem.Nodes]);
        products = problem.Products.Length;
        allocations =
        [
            .. from plant in Enumerable.Range(0, model.Problem.FirstOrder)
               let spans = new Allocation.Span[problem.Items]
               from product in Enumerable.Range(0, products)
               select new Allocation(model, product, plant, lines, bookings, spans),
        ];
        weights = [.. allocations.Select(
            (_, index) => (double)problem.OfProduct[index % products].Length / Math.Max(1, problem.Units[index % products]))];
        (committed, touched, lacking) = (new long[weights.Length], new(weights.Length), new(weights.Length));
    }

    /// <summary>As of the last commit, in mean items.</summary>
    public double Shortage { get; private set; }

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Allocation Of(int product, int plant) => allocations[(plant * products) + product];

    /// <summary>That of the plant at which an item is booked, or last was.</summary>
    public Allocation Of(in DayItem item) => Of(item.Product, bookings[item.Order].Plant);

    /// <summary>One of those that were short at the last commit.</summary>
    public int AnyShortProduct(Rng rng) => lacking.Draw(rng) % products;

    /// <summary>All batches have changed.</summary>
    public void Outdate() => Array.ForEach(allocations, allocation => allocation.Outdate());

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
            for (var index = product; index < allocations.Length; index += products)
            {
                allocations[index].Outdate();
                touched.Add(index);
            }
        }
    }

    /// <inheritdoc cref="Allocation.Lack"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Lack(int order, Booking booking)
    {
        if (bookings[order] is { IsMade: true } now && booking.Plant == now.Plant
            && booking.Loading >= now.Loading && booking.Handover <= now.Handover)
        {
            return 0;
        }

        var lack = 0.0;
        foreach (ref readonly var item in problem.OfOrder[order].AsSpan())
        {
            lack += weights[item.Product] * Of(item.Product, booking.Plant).Lack(item, booking);
        }

        return lack;
    }

    /// <summary>The soonest later loading at which each item that an order would lack has a further batch.</summary>
    public double NextSupply(int order, Booking booking)
    {
        var time = booking.Loading;
        foreach (ref readonly var item in problem.OfOrder[order].AsSpan())
        {
            if (Of(item.Product, booking.Plant) is var batches && batches.Lack(item, booking) > 0)
            {
                time = Math.Max(time, batches.NextSupply(booking.Loading));
            }
        }

        return time;
    }

    public bool IsShort(in DayItem item) =>
        bookings[item.Order] is { IsMade: true, Plant: var plant }
        && committed[(plant * products) + item.Product] > 0 && Of(item).IsShort(item);

    public void Commit()
    {
        foreach (var product in touched.Members)
        {
            if ((committed[product] = allocations[product].Shortage) > 0)
            {
                lacking.Add(product);
            }
            else
            {
                lacking.Remove(product);
            }
        }

        Shortage = 0;
        foreach (var product in lacking.Members)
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
        var was = bookings[order];
        bookings[order] = booking;
        if (was.IsMade && was.Plant != booking.Plant)
        {
            Rebook(order, was.Plant, wasBooked: true);
        }

        Rebook(order, booking.Plant, was.IsMade && was.Plant == booking.Plant);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rebook(int order, int plant, bool wasBooked)
    {
        foreach (ref readonly var item in problem.OfOrder[order].AsSpan())
        {
            if ((plant * products) + item.Product is var index && allocations[index].Rebook(item, wasBooked))
            {
                touched.Add(index);
            }
        }
    }
}
