using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// The tours under search, for all customers or for a part of them. A change works on fresh copies of the tours that it
/// touches, so that taking it back is a swap of references.
/// </summary>
internal sealed class WorkingSolution
{
    public const int Nowhere = -1;

    private readonly SearchGraph graph;
    private readonly Tour?[] tours;
    private readonly Tour?[] originals;
    private readonly int[] touched;
    private readonly Stack<Tour> spares = new();
    private readonly double[] rooms;
    private readonly int[] removed;
    private readonly int[] removedFrom;
    private int touchedCount;
    private int removedCount;
    private bool isReassigned;
    private int committedCount;

    /// <summary>Begins with the routes as a change that is not yet committed.</summary>
    public WorkingSolution(SearchGraph graph, int[][] routes, int mostTours)
    {
        this.graph = graph;
        MostTours = mostTours;
        (tours, originals, touched) = (new Tour?[mostTours], new Tour?[mostTours], new int[mostTours]);
        (TourOf, removed, removedFrom) = (new int[graph.Nodes], new int[graph.Nodes], new int[graph.Nodes]);
        Array.Fill(TourOf, Nowhere, 1, graph.Nodes - 1);
        rooms = new double[mostTours + 1];
        Array.Fill(rooms, double.NegativeInfinity);
        Best = new BestTours(mostTours);
        foreach (var route in routes)
        {
            Assign(Open(), route);
        }
    }

    public int MostTours { get; }

    /// <summary>The number of tours; during a change, some may be empty.</summary>
    public int Count { get; private set; }

    /// <summary>Each customer's tour, or <see cref="Nowhere"/>. The plant's entry is never that.</summary>
    public int[] TourOf { get; }

    /// <summary>The true cost as of the last commit, without penalties.</summary>
    public double Cost { get; private set; }

    public int Overloaded { get; private set; }

    public int Stale { get; private set; }

    /// <summary>The cheapest feasible state that was ever committed.</summary>
    public BestTours Best { get; }

    public ReadOnlySpan<int> Touched => touched.AsSpan(0, touchedCount);

    /// <summary>The customers that this change has taken out.</summary>
    public ReadOnlySpan<int> Removed => removed.AsSpan(0, removedCount);

    public Tour this[int index] => tours[index]!;

    public bool IsTouched(int index) => originals[index] is not null;

    /// <summary>The <see cref="Tour.SpareLoad"/>; minus infinity for a touched tour, and for <see cref="Nowhere"/>.</summary>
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
    public void Assign(int index, ReadOnlySpan<int> stops)
    {
        Touch(index).Assign(stops);
        Claim(index);
        isReassigned = true;
    }

    /// <summary>Takes a string out of a tour, and adds its stops to <see cref="Removed"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int index, StopString taken)
    {
        var source = this[index];
        var stops = removed.AsSpan(removedCount, taken.Length);
        if (IsTouched(index))
        {
            (tours[index] = Spare()).AssignWithout(source, taken, stops);
            spares.Push(source);
        }
        else
        {
            Touch(index).AssignWithout(source, taken, stops);
        }

        foreach (var node in stops)
        {
            (TourOf[node], removedFrom[removedCount++]) = (Nowhere, index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Insert(int node, int index, int gap)
    {
        var source = this[index];
        Touch(index).AssignWith(source, node, gap);
        TourOf[node] = index;
    }

    /// <summary>What the change so far adds to the penalised cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Change(PenalisedCost penalised)
    {
        var change = 0.0;
        foreach (var index in Touched)
        {
            change += penalised.Of(this[index]) - penalised.Of(originals[index]!);
        }

        return change;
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

        (touchedCount, removedCount, isReassigned, committedCount) = (0, 0, false, Count);
        if (Overloaded + Stale == 0 && Cost < Best.Cost * (1 - 1e-10) && Cost < graph.NoRoad / 2)
        {
            Best.Copy(this);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RollBack()
    {
        for (var i = 0; i < removedCount; i++)
        {
            TourOf[removed[i]] = removedFrom[i];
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

        (touchedCount, removedCount, isReassigned, Count) = (0, 0, false, committedCount);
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
        var tourOf = TourOf;
        foreach (var node in this[index].Stops)
        {
            tourOf[node] = index;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Tally(Tour tour, int sign)
    {
        Cost += tour.Count == 0 ? 0 : sign * (graph.FixedCost + tour.Distance);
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
