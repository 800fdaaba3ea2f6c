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
    private int touchedCount;
    private int committedCount;

    /// <summary>Begins with the routes as a change that is not yet committed.</summary>
    public WorkingSolution(SearchGraph graph, int[][] routes, int mostTours)
    {
        this.graph = graph;
        MostTours = mostTours;
        (tours, originals, touched) = (new Tour?[mostTours], new Tour?[mostTours], new int[mostTours]);
        TourOf = new int[graph.Nodes];
        Array.Fill(TourOf, Nowhere, 1, graph.Nodes - 1);
        Best = new BestTours(graph, mostTours);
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

    public Tour this[int index] => tours[index]!;

    public bool IsTouched(int index) => originals[index] is not null;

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
    }

    /// <summary>Takes out of a tour the stops whose <see cref="TourOf"/> has been set to <see cref="Nowhere"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DropRemoved(int index)
    {
        var source = this[index];
        Touch(index).AssignRemaining(source, TourOf);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Insert(int node, int index, int gap)
    {
        if (!IsTouched(index))
        {
            DropRemoved(index);
        }

        this[index].Insert(node, gap);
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
            Tally(originals[index]!, -1);
            Tally(this[index], +1);
            spares.Push(originals[index]!);
            originals[index] = null;
            anyEmpty |= this[index].Count == 0;
            Best.MarkChanged(index);
        }

        if (anyEmpty)
        {
            CloseEmptyTours();
        }

        (touchedCount, committedCount) = (0, Count);
        if (Overloaded + Stale == 0 && Cost < Best.Cost * (1 - 1e-10) && Cost < graph.NoRoad / 2)
        {
            Best.Copy(this);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RollBack()
    {
        foreach (var index in Touched)
        {
            spares.Push(this[index]);
            (tours[index], originals[index]) = (originals[index], null);
            Claim(index);
        }

        (touchedCount, Count) = (0, committedCount);
    }

    // The tour that takes the original's place holds rubbish until it is assigned.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Tour Touch(int index)
    {
        if (!IsTouched(index))
        {
            (originals[index], tours[index]) = (tours[index], spares.Count > 0 ? spares.Pop() : new Tour(graph));
            touched[touchedCount++] = index;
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
                Claim(index);
            }
        }
    }
}
