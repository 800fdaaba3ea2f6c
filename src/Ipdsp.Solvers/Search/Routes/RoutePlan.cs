namespace Ipdsp.Solvers.Search;

/// <summary>
/// The tours under search, for all customers or for a part of them. A change works on fresh copies of the tours that it
/// touches, so that taking it back is a swap of references.
/// </summary>
internal sealed class RoutePlan : WorkingPlan
{
    private readonly SearchGraph graph;
    private readonly Tour?[] tours;
    private readonly Tour?[] originals;
    private readonly int[] touched;
    private readonly Stack<Tour> spares = new();
    private readonly double[] rooms;
    private readonly int[] removedFrom;
    private int touchedCount;
    private bool isReassigned;
    private int committedCount;
    private int served;

    /// <summary>Begins with the routes as a change that is not yet committed.</summary>
    public RoutePlan(SearchGraph graph, PenalisedCost penalised, int[][] routes, int mostTours)
        : base(graph.Neighbours)
    {
        (this.graph, Penalised, MostTours, removedFrom) = (graph, penalised, mostTours, new int[graph.Nodes]);
        (tours, originals, touched) = (new Tour?[mostTours], new Tour?[mostTours], new int[mostTours]);
        rooms = new double[mostTours + 1];
        Array.Fill(rooms, double.NegativeInfinity);
        Best = new BestTours(mostTours);
        foreach (var route in routes)
        {
            Assign(Open(), route);
        }
    }

    public PenalisedCost Penalised { get; }

    public int MostTours { get; }

    /// <summary>The true cost as of the last commit, without penalties.</summary>
    public double TrueCost { get; private set; }

    public int Overloaded { get; private set; }

    public int Stale { get; private set; }

    /// <summary>The cheapest feasible state that was ever committed.</summary>
    public BestTours Best { get; }

    public ReadOnlySpan<int> Touched => touched.AsSpan(0, touchedCount);

    public override double MeanTripLength => (double)served / Count;

    public override double Change
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            var change = 0.0;
            foreach (var index in Touched)
            {
                change += Penalised.Of(this[index]) - Penalised.Of(originals[index]!);
            }

            return change;
        }
    }

    public Tour this[int index] => tours[index]!;

    public override bool PaysPenalty(int trip) => this[trip].Overload + this[trip].Staleness > 0;

    public override ReadOnlySpan<int> StopsOf(int trip) => this[trip].Stops;

    public override (int From, int To, double Cost) LegOf(int trip, int gap) =>
        (this[trip].Nodes[gap], this[trip].Nodes[gap + 1], this[trip].Legs[gap]);

    public override double Cost(int from, int to) => graph.Cost(from, to);

    public bool IsTouched(int index) => originals[index] is not null;

    /// <summary>
    /// The <see cref="Tour.SpareLoad"/>; minus infinity for a touched tour, and for <see cref="WorkingPlan.Nowhere"/>.
    /// </summary>
    public double RoomIfUntouched(int index) => rooms[index + 1];

    public int[][] ToRoutes() => [.. Enumerable.Range(0, Count).Select(index => this[index].Stops.ToArray())];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Open()
    {
        (tours[Count] ??= new Tour(graph)).Assign([]);
        Touch(Count).Assign([]);
        return Count++;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Assign(int trip, ReadOnlySpan<int> stops)
    {
        Touch(trip).Assign(stops);
        Claim(trip);
        isReassigned = true;
    }

    /// <summary>Neither tour may be fuller than a vehicle, or than the fuller was, by more than half an order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryAssign(int one, ReadOnlySpan<int> stops, int other, ReadOnlySpan<int> otherStops)
    {
        var (size, both) = (0.0, this[one].Size + this[other].Size);
        foreach (var node in stops)
        {
            size += graph.Orders[node].Size;
        }

        var fullest = Math.Max(1, Math.Max(this[one].Size, this[other].Size));
        if (Math.Max(size, both - size) > fullest + (both / (stops.Length + otherStops.Length) / 2))
        {
            return false;
        }

        Assign(one, stops);
        Assign(other, otherStops);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Remove(int trip, StopString taken)
    {
        var source = this[trip];
        var stops = Listed.AsSpan(ListedCount, taken.Length);
        if (IsTouched(trip))
        {
            (tours[trip] = Spare()).AssignWithout(source, taken, stops);
            spares.Push(source);
        }
        else
        {
            Touch(trip).AssignWithout(source, taken, stops);
        }

        foreach (var node in stops)
        {
            (TripOf[node], removedFrom[ListedCount++]) = (Nowhere, trip);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Insert(int node, int index, int gap)
    {
        var source = this[index];
        Touch(index).AssignWith(source, node, gap);
        TripOf[node] = index;
    }

    public override bool Conclude(bool keep)
    {
        if (keep)
        {
            Commit();
        }
        else
        {
            RollBack();
        }

        return keep;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Commit()
    {
        var anyEmpty = false;
        foreach (var index in Touched)
        {
            this[index].SumUp();
            Tally(originals[index]!, -1);
            Tally(this[index], +1);
            spares.Push(originals[index]!);
            (originals[index], rooms[index + 1]) = (null, this[index].SpareLoad);
            anyEmpty |= this[index].Count == 0;
            Best.MarkChanged(index);
        }

        if (anyEmpty)
        {
            CloseEmptyTours();
        }

        (touchedCount, ListedCount, isReassigned, committedCount) = (0, 0, false, Count);
        IsPenalised = Overloaded + Stale > 0;
        if (!IsPenalised && TrueCost < Best.Cost * (1 - 1e-10) && TrueCost < graph.NoRoad / 2)
        {
            Best.Copy(this);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RollBack()
    {
        for (var i = 0; i < ListedCount; i++)
        {
            TripOf[Listed[i]] = removedFrom[i];
        }

        foreach (var index in Touched)
        {
            spares.Push(this[index]);
            (tours[index], originals[index]) = (originals[index], null);
            rooms[index + 1] = this[index].SpareLoad;
            if (isReassigned)
            {
                Claim(index);
            }
        }

        (touchedCount, ListedCount, isReassigned, Count) = (0, 0, false, committedCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Tour Spare() => spares.Count > 0 ? spares.Pop() : new Tour(graph);

    // The tour that takes the original's place holds rubbish until it is assigned.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Tour Touch(int index)
    {
        if (!IsTouched(index))
        {
            (originals[index], tours[index]) = (tours[index], Spare());
            (touched[touchedCount++], rooms[index + 1]) = (index, double.NegativeInfinity);
        }

        return this[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Claim(int index)
    {
        var tripOf = TripOf;
        foreach (var node in this[index].Stops)
        {
            tripOf[node] = index;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Tally(Tour tour, int sign)
    {
        served += sign * tour.Count;
        TrueCost += tour.Count == 0 ? 0 : sign * (graph.FixedCost + tour.Distance);
        Overloaded += tour.Overload > 0 ? sign : 0;
        Stale += tour.Staleness > 0 ? sign : 0;
    }

    private void CloseEmptyTours()
    {
        foreach (var index in Touched)
        {
            while (index < Count && this[index].Count == 0)
            {
                Count--;
                (tours[index], tours[Count]) = (tours[Count], tours[index]);
                rooms[index + 1] = rooms[Count + 1];
                Claim(index);
            }
        }
    }
}
