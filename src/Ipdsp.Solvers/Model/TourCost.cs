namespace Ipdsp.Solvers;

/// <summary>What the best split of a giant tour is worth. Fewer faults beat a lower cost.</summary>
/// <param name="Faults">Customers that fit no route, vehicles beyond the fleet and legs without a road; 0 for a plan.</param>
/// <param name="Cost">The cost of the routes.</param>
internal readonly record struct TourCost(int Faults, double Cost) : IComparable<TourCost>
{
    public static TourCost Worst => new(int.MaxValue, double.PositiveInfinity);

    public bool IsPlan => Faults == 0;

    public bool Beats(TourCost other) => Faults != other.Faults ? Faults < other.Faults : Cost < other.Cost;

    public int CompareTo(TourCost other) => Beats(other) ? -1 : other.Beats(this) ? 1 : 0;
}
