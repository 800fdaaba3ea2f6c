namespace Ipdsp.Solvers.Search;

/// <summary>
/// The plan that a search changes step by step, as the moves that every model shares see it. Its trips go by their numbers.
/// </summary>
internal abstract class WorkingPlan
{
    public const int Nowhere = -1;

    /// <param name="neighbours">By place: the nearest orders, nearest first.</param>
    protected WorkingPlan(int[][] neighbours)
    {
        (Neighbours, Missing, Listed) = (neighbours, new(neighbours.Length), new int[neighbours.Length]);
        TripOf = [.. Enumerable.Repeat(Nowhere, neighbours.Length)];
    }

    public int[][] Neighbours { get; }

    /// <summary>By order: its trip, or <see cref="Nowhere"/>.</summary>
    public int[] TripOf { get; }

    /// <summary>Some of the trips may have no stops.</summary>
    public int Count { get; protected set; }

    /// <summary>The orders that must be served and were not, when the last step was kept.</summary>
    public OrderSet Missing { get; }

    /// <summary>The orders that this step is to insert.</summary>
    public Span<int> Pending => Listed.AsSpan(0, ListedCount);

    /// <summary>Whether an order that is in no trip may join one. If not, it is another thread's.</summary>
    public bool LeavesOrdersOut { get; protected init; }

    /// <summary>Whether a trip that is driven the other way round is worth trying.</summary>
    public bool MayReverse { get; protected init; } = true;

    public abstract double MeanTripLength { get; }

    /// <summary>By how much this step has raised the price of the plan, penalties included.</summary>
    public abstract double Change { get; }

    /// <summary>Whether some trip paid a penalty when the last step was kept.</summary>
    public bool IsPenalised { get; protected set; }

    protected int[] Listed { get; }

    protected int ListedCount { get; set; }

    public abstract bool PaysPenalty(int trip);

    public abstract ReadOnlySpan<int> StopsOf(int trip);

    /// <summary>The places on either side of a gap of a trip, and what the leg between them costs.</summary>
    public abstract (int From, int To, double Cost) LegOf(int trip, int gap);

    public abstract double Cost(int from, int to);

    /// <summary>What the costs of a trip's legs are multiplied by.</summary>
    public virtual double CostFactor(int trip) => 1;

    /// <summary>Takes a string out of a trip, and adds its stops to <see cref="Pending"/>.</summary>
    public abstract void Remove(int trip, StopString taken);

    /// <summary>Adds an order that is in no trip to <see cref="Pending"/>. False if it is there already.</summary>
    public virtual bool Retry(int order) => false;

    /// <summary>Gives a trip its stops in another sequence, or other stops of the plan.</summary>
    public abstract void Assign(int trip, ReadOnlySpan<int> stops);

    /// <summary>Deals the stops of two trips out anew, unless that is plainly of no use.</summary>
    public abstract bool TryAssign(int one, ReadOnlySpan<int> stops, int other, ReadOnlySpan<int> otherStops);

    /// <summary>Whether it keeps the rules that have no penalty.</summary>
    public virtual bool Holds() => true;

    /// <summary>Ends the step, and says whether it was kept. If not, it is undone.</summary>
    public abstract bool Conclude(bool keep);
}
