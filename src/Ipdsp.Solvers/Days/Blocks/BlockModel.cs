using System.Runtime.CompilerServices;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>
/// The day with the prices that steer the search, and its neighbour lists. It never changes, so threads share it.
/// </summary>
internal sealed class BlockModel
{
    private const int MostNeighbours = 64;

    // Under the makespan most moves leave the objective as it is. Driving less makes room for the ones that do not.
    private const double WeightOfDriving = 0.2;

    private readonly LoadSegment perMeanOrder;
    private readonly (LoadSegment PerLoad, double PerTime)[] rents;

    public BlockModel(DayProblem problem)
    {
        (Problem, Orders, IsMakespan) = (problem, problem.Orders, problem.IsMakespan);
        Neighbours = Search.Neighbours.Of(problem, MostNeighbours);
        WalkingOrder = Search.Neighbours.WalkingOrder(Neighbours)[1..];
        var leg = MeanLeg.Of(Neighbours, Cost, problem.NoRoad);
        var factor = IsMakespan
            ? WeightOfDriving / Math.Min(problem.Types.Sum(type => type.Count), Math.Sqrt(problem.Customers))
            : problem.Types.Select(type => type.CostFactor).Where(each => each > 0).DefaultIfEmpty(1).Average();
        Leg = leg * factor;

        // Of two plans of one cost, the one with fewer vehicles is the better.
        Types = Array.ConvertAll(problem.Types, type => IsMakespan
            ? type with { FixedCost = 1e-6 * Leg, CostFactor = factor }
            : type with { FixedCost = type.FixedCost + (1e-6 * Leg) });
        LeastFactor = Types.Min(type => type.CostFactor);
        SavesVehicles = Types.Any(type => type.FixedCost > Leg);
        Lines = problem.Uses(Rules.Production) ? problem.Instance.Lines : 0;
        (LimitsDuties, Perishes) = (problem.Uses(Rules.MaxDuration), problem.Uses(Rules.ShelfLife));
        IsSymmetric = !problem.Instance.TravelTimes.IsMatrix && !problem.Instance.TravelCosts.IsMatrix && !problem.LacksRoads;
        Optional = [.. problem.AllOrders.Where(node => Orders[node].IsOptional)];
        IsRoutingAlone = Lines == 0 && !Perishes;
        var total = problem.LoadOf([.. problem.AllOrders]);
        perMeanOrder =
            LoadSegment.Of(Enumerable.Range(0, 4).Select(measure => total[measure] > 0 ? problem.Customers / total[measure] : 0));
        var summariser = new Summariser(this);
        Alone = [default, .. problem.AllOrders.Select(node => summariser.Of([node]))];
        var longest = Alone.Select(alone => alone.Lasts + alone.Making).Where(double.IsFinite).Max();
        Slop = 1e-13 * Math.Max(longest, Orders.Max(order => Math.Max(order.Opens, order.Release)));
        rents = Rents();
        var dearest = problem.AllOrders.Select(RoundTrip).Where(double.IsFinite).DefaultIfEmpty().Max();
        FirstAbsence = 2 * (Types.Max(type => type.FixedCost + (type.CostFactor * dearest)) + Leg + (IsMakespan ? longest : 0));
    }

    public DayProblem Problem { get; }

    public DayOrder[] Orders { get; }

    public VehicleType[] Types { get; }

    public int[][] Neighbours { get; }

    /// <summary>The orders, with near ones mostly close together.</summary>
    public int[] WalkingOrder { get; }

    /// <summary>The orders that may be left out.</summary>
    public int[] Optional { get; }

    /// <summary>
    /// Whether the search gains by overloading trips for a while. It does not where lines are what binds. Nor where a fifth of
    /// the orders can give way: an overload then only hides what another trip would earn.
    /// </summary>
    public bool MayOverload => Lines == 0 && 5 * Optional.Length < Problem.Customers;

    /// <summary>For each node, the trip that serves it alone.</summary>
    public TripSummary[] Alone { get; }

    /// <summary>0 if nothing takes time to make.</summary>
    public int Lines { get; }

    public bool IsMakespan { get; }

    public bool LimitsDuties { get; }

    public bool Perishes { get; }

    /// <summary>Whether nothing is made and nothing perishes, so that a trip's times follow from its legs.</summary>
    public bool IsRoutingAlone { get; }

    public bool IsSymmetric { get; }

    /// <summary>The least cost factor of any type.</summary>
    public double LeastFactor { get; }

    /// <summary>Whether a vehicle costs enough to be worth saving.</summary>
    public bool SavesVehicles { get; }

    /// <summary>Whether it does, and there are several types.</summary>
    public bool ChoosesTypes => SavesVehicles && Types.Length > 1;

    /// <summary>The price of a typical leg, which is the unit of temperature.</summary>
    public double Leg { get; }

    /// <summary>By how much rounding may carry a time past its limit.</summary>
    public double Slop { get; }

    /// <summary>The first price of leaving out an order that must be served: more than a vehicle of its own costs.</summary>
    public double FirstAbsence { get; }

    /// <summary>What a type's cost factor multiplies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Cost(int from, int to) => IsMakespan ? Problem.Driving(from, to) : Problem.Cost(from, to);

    /// <summary>By how many mean orders a load is too much for a type.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Overload(LoadSegment load, VehicleType type) => load.Excess(type.Capacity, perMeanOrder);

    /// <summary>A trip's part of a fixed cost, by its share of all that the vehicle could carry, or of its hours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Rent(LoadSegment load, in TripSummary trip, VehicleType type) => double.MaxNative(
        load.Most(rents[type.Index].PerLoad),
        double.IsFinite(trip.Lasts) ? rents[type.Index].PerTime * (type.Loading + trip.Loading + trip.Lasts) : 0);

    public double RoundTrip(int node) => Cost(0, node) + Cost(node, 0);

    private (LoadSegment PerLoad, double PerTime)[] Rents()
    {
        var opens = Problem.AllOrders.Min(node => Orders[node].Opens - Problem.Time(0, node));
        var closes = Problem.AllOrders.Max(node => Orders[node].Closes + Problem.Time(node, 0));
        static double Spread(VehicleType type, double over) => over > 0 ? type.FixedCost / over : 0;
        return Array.ConvertAll(Types, type => (
            LoadSegment.Of(Enumerable.Range(0, 4).Select(measure => Spread(type, type.Trips * type.Capacity[measure]))),
            type.Trips == 1 ? 0
                : Spread(type, Math.Min(type.MaxDuration, Math.Min(closes, type.Until) - Math.Max(opens, type.From)))));
    }
}
