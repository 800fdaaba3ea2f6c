namespace Ipdsp.Solvers.Search;

/// <summary>
/// The recreate: puts each customer into the cheapest gap of the tours just changed, its neighbours' tours and two with
/// room to spare, now and then overlooking the cheapest so that the outcome varies.
/// </summary>
internal sealed class GreedyInsertion(SearchGraph graph, RoutePlan plan, Rng rng)
{
    // Each more finds a better gap now and then, and slows every insertion down.
    private const int NeighboursTried = 4;
    private const int LooksPerRoomyTour = 6;

    private readonly PenalisedCost penalised = plan.Penalised;
    private readonly int[] keys = new int[graph.Nodes + Tour.Lanes];
    private readonly int[] arranged = new int[graph.Nodes];
    private readonly int[] others = new int[NeighboursTried + 2];
    private readonly float[][] rows = [RowFor(graph.Costs, graph.Nodes), RowFor(graph.Times, graph.Nodes)];
    private readonly bool isGeneral = graph.Times != graph.Costs || !graph.Costs.IsTabulated || !graph.Costs.IsSymmetric;
    private Blinks blinks = new(rng);
    private int rotation;
    private double price;

    /// <summary>Inserts them all, but gives up once the change costs more than <paramref name="allowance"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool InsertAll(ReadOnlySpan<int> nodes, double allowance)
    {
        graph.InsertionOrder.Arrange(nodes, keys, arranged, rng);
        blinks.Begin();

        // A tour that ends far away may still pass the door on a long leg, or have the room that no near tour has.
        ReadOnlySpan<int> roomy = [NextRoomyTour(), NextRoomyTour()];
        var change = plan.Change;
        foreach (var node in arranged.AsSpan(0, nodes.Length))
        {
            if (!Insert(node, allowance - change, plan.Touched, roomy))
            {
                return false;
            }

            change += price;
        }

        // The gaps were priced in single precision.
        return plan.Change < allowance;
    }

    /// <summary>Inserts a customer into the cheapest gap of one tour, at any price.</summary>
    public void InsertInto(int index, int node) =>
        plan.Insert(node, index, Place.Gap(Find(node, float.PositiveInfinity, [index], [], Place.None, widens: false)));

    /// <summary>Inserts them in turn, at any price.</summary>
    public void InsertEach(int[] nodes)
    {
        var vacancies = plan.MostTours > Vacancies.FewestTours ? new Vacancies(graph, plan) : null;
        foreach (var node in nodes)
        {
            var isFiltered = plan.Count > Vacancies.FewestTours && plan.Count < plan.MostTours;
            if (!Insert(node, double.PositiveInfinity, isFiltered ? vacancies!.For(node) : plan.Touched, []))
            {
                throw new InvalidOperationException("No gap had a finite price.");
            }

            vacancies?.Note(plan.TripOf[node]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Insert(int node, double most, ReadOnlySpan<int> tours, ReadOnlySpan<int> furtherTours)
    {
        ref var order = ref graph.Orders[node];
        var alone = plan.Count == plan.MostTours ? double.PositiveInfinity
            : penalised.Vehicle(order.Size) + order.RoundTrip
                + (penalised.PerStaleness * graph.Freshness.Staleness(Freshness.Age(order.Processing, order.DirectTime)));
        var bound = (float)double.MinNative(alone, most);
        var place = Find(node, bound, tours, furtherTours, overlooked: Place.None, widens: true);
        if (blinks.Next())
        {
            place = Find(node, bound, tours, furtherTours, overlooked: place, widens: true);
        }

        if (place != Place.None)
        {
            plan.Insert(node, Place.Tour(place), Place.Gap(place));
        }
        else if (alone < most)
        {
            plan.Insert(node, plan.Open(), gap: 0);
        }
        else
        {
            return false;
        }

        return true;
    }

    private static float[] RowFor(ArcTable table, int nodes) => new float[table.IsTabulated ? 0 : nodes];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(
        int node, float most, ReadOnlySpan<int> tours, ReadOnlySpan<int> furtherTours, int overlooked, bool widens) =>
        isGeneral ? Find<IScanKind.General>(node, most, tours, furtherTours, overlooked, widens)
        : graph.IsPerishable ? Find<IScanKind.Perishable>(node, most, tours, furtherTours, overlooked, widens)
        : Find<IScanKind.Durable>(node, most, tours, furtherTours, overlooked, widens);

    // The given tours come first. If the scan then widens, the price that they set rules out most others by their load alone.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Find<TKind>(
        int node, float most, ReadOnlySpan<int> tours, ReadOnlySpan<int> furtherTours, int overlooked, bool widens)
        where TKind : struct, IScanKind
    {
        ref var order = ref graph.Orders[node];
        var scan = new GapScan<TKind>(graph, node, most, overlooked, rows);
        for (; ; widens = false)
        {
            foreach (var index in tours)
            {
                var tour = plan[index];
                var forTour = penalised.PerOverload * double.MaxNative(0, order.Demand - tour.SpareLoad);
                if ((TKind.MayPerish ? forTour + LeastForAge(tour, order) : forTour) < most)
                {
                    if (TKind.MayPerish || graph.FixedCost > 0)
                    {
                        forTour += penalised.Vehicle(tour.Size + order.Size) - penalised.Vehicle(tour.Size);
                    }

                    scan.Add(tour, index, (float)forTour, penalised.PerStaleness);
                }
            }

            most = scan.Price;
            if (!widens || (tours = Others(node, order.Demand - (most / penalised.PerOverload), furtherTours)).IsEmpty)
            {
                price = most;
                return scan.PlaceAt(most);
            }
        }
    }

    // Wherever the order goes, the first stop waits for all production.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LeastForAge(Tour tour, in Order order) => tour.Ages is not { } ages ? 0 : penalised.PerStaleness
        * double.MaxNative(0, Freshness.Age(order.Processing, double.MinNative(ages.Lead, order.DirectTime)) - ages.SpareWait);

    // Listed without a branch on any of them.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Others(int node, double leastRoom, ReadOnlySpan<int> furtherTours)
    {
        var (count, previous, listed, tripOf) = (0, WorkingPlan.Nowhere, others, plan.TripOf);
        var neighbours = graph.Neighbours[node];
        foreach (var neighbour in neighbours.AsSpan(0, Math.Min(neighbours.Length, NeighboursTried)))
        {
            var index = listed[count] = tripOf[neighbour];
            count += (plan.RoomIfUntouched(index) > leastRoom ? 1 : 0) & (index != previous ? 1 : 0);
            previous = index;
        }

        foreach (var index in furtherTours)
        {
            listed[count] = index;
            count += plan.RoomIfUntouched(index) > leastRoom ? 1 : 0;
        }

        return listed.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NextRoomyTour()
    {
        var least = long.MaxValue & ~0xFFFFL;
        for (var look = Math.Min(LooksPerRoomyTour, (plan.Count + 1) / 2); look > 0; look--)
        {
            // Sizes are not negative, so their bits are in the same order. The lowest of them carry the tour.
            rotation = rotation + 1 < plan.Count ? rotation + 1 : 0;
            var size = plan.IsTouched(rotation) ? double.MaxValue : plan[rotation].Size;
            var excess = ((BitConverter.DoubleToInt64Bits(size) & ~0xFFFFL) | (uint)rotation) - least;
            least += excess & (excess >> 63);
        }

        return (int)(least & 0xFFFF);
    }
}
