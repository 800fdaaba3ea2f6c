namespace Ipdsp.Solvers.Search;

/// <summary>
/// Finds the cheapest gap for one customer in some tours, a vector of gaps at a time and without a branch on their prices. Each
/// lane keeps the cheapest that it has seen. All of it is inlined, so that it lives in registers.
/// </summary>
internal ref struct GapScan<TKind>
    where TKind : struct, IScanKind
{
    private const float Dearest = 1e37f;

    private readonly SearchGraph graph;
    private readonly int node;
    private readonly Vector256<int> overlooked;
    private NewLegs costs;
    private NewLegs times;
    private Vector256<float> prices;
    private Vector256<int> places;

    /// <param name="graph">The problem.</param>
    /// <param name="node">The customer.</param>
    /// <param name="most">Only a gap that costs less counts.</param>
    /// <param name="overlooked">A <see cref="Place"/> to leave out.</param>
    /// <param name="rows">Room for two rows of arcs, where there is no table.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public GapScan(SearchGraph graph, int node, float most, int overlooked, float[][] rows)
    {
        (this.graph, this.node, this.overlooked) = (graph, node, Vector256.Create(overlooked));
        costs = new NewLegs(graph.Costs, node, rows, 0);
        times = TKind.IsGeneral ? new NewLegs(graph.Times, node, rows, 1) : default;
        (prices, places) = (Vector256.Create(most), Vector256.Create(Place.None));
    }

    public readonly float Price
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var least = Vector128.MinNative(prices.GetLower(), prices.GetUpper());
            least = Vector128.MinNative(least, Vector128.Shuffle(least, Vector128.Create(2, 3, 0, 1)));
            return Vector128.MinNative(least, Vector128.Shuffle(least, Vector128.Create(1, 0, 3, 2))).ToScalar();
        }
    }

    /// <summary>The <see cref="Place"/> that has this <see cref="Price"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int PlaceAt(float price) =>
        places[BitOperations.TrailingZeroCount(Vector256.Equals(prices, Vector256.Create(price)).ExtractMostSignificantBits())];

    /// <param name="tour">Whose gaps to price.</param>
    /// <param name="index">Its number in the plan.</param>
    /// <param name="tourPrice">What any of its gaps costs, beside the detour and the staleness.</param>
    /// <param name="perStaleness">The price of staleness.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Tour tour, int index, float tourPrice, double perStaleness)
    {
        var hasOwnTimes = TKind.IsGeneral && graph.Times != graph.Costs;
        costs.Begin(graph.Costs, node, tour);
        if (hasOwnTimes)
        {
            times.Begin(graph.Times, node, tour);
        }

        ref var nodes = ref MemoryMarshal.GetReference(tour.Nodes);
        ref var legs = ref MemoryMarshal.GetReference(tour.Legs);
        var place = Vector256.Create(Place.Of(index, 0)) + Vector256<int>.Indices;
        var (last, forTour) = (Vector256.Create(Place.Of(index, tour.Count)), Vector256.Create(tourPrice));
        nuint gap = 0;
        do
        {
            costs.Next(ref Unsafe.Add(ref nodes, gap), out var legIn, out var legOut);
            var saved = Vector256.Narrow(Vector256.LoadUnsafe(ref legs, gap), Vector256.LoadUnsafe(ref legs, gap + 4));
            var price = legIn + legOut + (forTour - saved);
            if (TKind.MayPerish && tour.Ages is { } ages)
            {
                if (hasOwnTimes)
                {
                    times.Next(ref Unsafe.Add(ref nodes, gap), out legIn, out legOut);
                }

                var added = ages.StalenessWith(graph.Orders[node], gap, legIn, legOut) - Vector256.Create((float)tour.Staleness);
                price += Vector256.MinNative(added * (float)double.MinNative(perStaleness, Dearest), Vector256.Create(Dearest));
            }

            // All bits set is not a number, and so never cheaper.
            price |= (Vector256.GreaterThan(place, last) | Vector256.Equals(place, overlooked)).AsSingle();
            places = Vector256.ConditionalSelect(Vector256.LessThan(price, prices), place.AsSingle(), places.AsSingle())
                .AsInt32();
            prices = Vector256.ConditionalSelect(Vector256.LessThan(price, prices), price, prices);
            place += Vector256.Create(Tour.Lanes);
            gap += Tour.Lanes;
        }
        while (gap <= (uint)tour.Count);
    }

    /// <summary>The legs to the customer and away from it, for one vector of a tour's gaps after another.</summary>
    private ref struct NewLegs
    {
        private readonly ref float leaving;
        private readonly ref float entering;
        private readonly float[]? computed;
        private readonly bool isDirected;
        private Vector256<float> carried;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public NewLegs(ArcTable table, int node, float[][] rows, int row)
        {
            if (TKind.IsGeneral && !table.IsTabulated)
            {
                computed = rows[row];
                leaving = ref entering = ref computed[0];
            }
            else
            {
                leaving = ref table.Leaving(node);
                entering = ref TKind.IsGeneral ? ref table.Entering(node) : ref leaving;
                isDirected = TKind.IsGeneral && !table.IsSymmetric;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Begin(ArcTable table, int node, Tour tour)
        {
            if (TKind.IsGeneral && computed is not null)
            {
                table.Compute(node, tour.Nodes[1..], computed);
            }

            carried = Vector256.Create(leaving);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Next(ref int nodes, out Vector256<float> legIn, out Vector256<float> legOut)
        {
            legOut = Gather(ref leaving, ref Unsafe.Add(ref nodes, 1));
            if (TKind.IsGeneral && isDirected)
            {
                legIn = Gather(ref entering, ref nodes);
            }
            else
            {
                // The way in at one gap is the way out at the one before.
                var turned = Vector256.Shuffle(legOut, Vector256.Create(7, 0, 1, 2, 3, 4, 5, 6));
                legIn = Vector256.ConditionalSelect(Vector256.Create(-1, 0, 0, 0, 0, 0, 0, 0).AsSingle(), carried, turned);
                carried = turned;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector256<float> Gather(ref float row, ref int nodes) => Vector256.Create(
            At(ref row, ref nodes, 0), At(ref row, ref nodes, 1), At(ref row, ref nodes, 2), At(ref row, ref nodes, 3),
            At(ref row, ref nodes, 4), At(ref row, ref nodes, 5), At(ref row, ref nodes, 6), At(ref row, ref nodes, 7));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static float At(ref float row, ref int nodes, int lane) => Unsafe.Add(ref row, (uint)Unsafe.Add(ref nodes, lane));
    }
}
