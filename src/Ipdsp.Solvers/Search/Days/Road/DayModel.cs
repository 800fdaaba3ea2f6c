using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// The day with the prices that steer the search, and its neighbour lists. It never changes, so threads share it.
/// </summary>
internal sealed class DayModel
{
    // Under the makespan most moves leave the objective as it is. Driving less makes room for the ones that do not.
    private const double WeightOfDriving = 0.2;

    // In mean legs, on each vehicle: of two plans of one cost, the one with fewer vehicles is the better.
    private const double TieBreak = 1e-6;

    // By this share of the day's times, rounding may carry one past its limit.
    private const double Rounding = 1e-13;

    // Where one order in so many can give way, an overload only hides what another trip would earn.
    private const int OptionalOneIn = 5;

    private readonly LoadSegment perMeanOrder;
    private readonly (LoadSegment PerLoad, double PerTime)[] fixedCostRates;

    public DayModel(DayProblem problem)
    {
        (Problem, Orders, IsMakespan) = (problem, problem.Orders, problem.IsMakespan);
        Neighbours = Search.Neighbours.Of(problem);
        WalkingOrder = Search.Neighbours.WalkingOrder(problem, Neighbours);
        var paid = IsMakespan ? 0 : problem.Types.Average(type => type.DutyCost * type.Profile.Pace);
        var factor = IsMakespan
            ? WeightOfDriving / Math.Min(problem.Types.Sum(type => type.Count), Math.Sqrt(problem.Customers))
            : problem.Types.Select(type => type.CostFactor).Where(each => each > 0).DefaultIfEmpty(paid > 0 ? 0 : 1).Average();
        Leg = (factor * Search.Neighbours.MeanLeg(Neighbours, Cost, problem.NoRoad))
            + (paid > 0 ? paid * Search.Neighbours.MeanLeg(Neighbours, problem.Driving, problem.NoRoad) : 0);
        var longest = problem.Profiles.Max(profile => profile.Pace)
            * Most(order => problem.RoundTrip(order, problem.Time) + Orders[order].Processing);
        Allowance = Rounding * Math.Max(longest, Most(order =>
            Math.Max(Orders[order].MadeFrom, problem.Instance.OrderAt(order).Windows is [.., var last] ? last.From : 0)));
        Allowance = Math.Max(Allowance, Rounding * problem.Types.Max(type => type.Break?.Window?.From ?? 0));
        double Widen(double limit) => Math.Min(TimeSegment.Unlimited, limit + Allowance);
        Timer = new(problem, Widen);
        Types = Array.ConvertAll(problem.Types, type => type.Widened(Widen) with
        {
            FixedCost = (IsMakespan ? 0 : type.FixedCost) + (TieBreak * Leg),
            CostFactor = IsMakespan ? factor * type.Profile.Pace : type.CostFactor,
            DutyCost = IsMakespan ? 0 : type.DutyCost,
        });
        (LeastFactor, SavesVehicles) = (Types.Min(type => type.CostFactor), Types.Any(type => type.FixedCost > Leg));
        LimitsDuties = problem.Uses(DutyUse.Limits);
        HasAttachments = !problem.Attachments.IsEmpty;
        HasRulesOnGoods = problem.Pickups.Length + problem.Barred.Length > 0;
        Windows = problem.Uses(Rules.Windows) ? [.. Orders.Select((_, place) => WindowsOf(place))] : [];
        IsSymmetric = !problem.Instance.TravelTimes.IsMatrix && !problem.Instance.TravelCosts.IsMatrix && !problem.LacksRoads;
        Optional = [.. problem.AllOrders.Where(order => Orders[order].IsOptional)];
        var total = problem.LoadOf([.. problem.AllOrders]);
        perMeanOrder = ByMeasure(measure => total[measure] > 0 ? problem.Customers / total[measure] : 0);
        Alone = Windows.Length > 0 || problem.Profiles.Length > 1 ? [] : [.. Orders.Select((_, order) => TripAlone(order))];
        RoundTrips = [.. Orders.Select((_, order) => problem.RoundTrip(order, Cost))];
        fixedCostRates = FixedCostRates();
        var dearest = Most(order => RoundTrips[order]);
        FirstAbsence = 2 * (Types.Max(type => type.FixedCost + (type.CostFactor * dearest) + (type.DutyCost * longest))
            + Leg + (IsMakespan ? longest : 0));

        // A duty that has begun is an order here. Were it left out, its vehicle would be free to serve all optional ones.
        FirstAbsence += problem.Uses(Rules.Precedent) ? 2 * Optional.Sum(order => Orders[order].SkipCost) : 0;

        double Most(Func<int, double> figure) => problem.AllOrders.Select(figure).Where(double.IsFinite).DefaultIfEmpty().Max();
    }

    public DayProblem Problem { get; }

    public DayOrder[] Orders { get; }

    public VehicleType[] Types { get; }

    public TripTimer Timer { get; }

    /// <summary>By how much rounding may carry a time past its limit.</summary>
    public double Allowance { get; }

    public int[][] Neighbours { get; }

    /// <summary>The orders, with near ones mostly close together.</summary>
    public int[] WalkingOrder { get; }

    /// <summary>The orders that may be left out.</summary>
    public int[] Optional { get; }

    /// <summary>Whether the search gains by overloading trips for a while. It does not where lines are what binds.</summary>
    public bool MayOverload =>
        !Problem.Uses(Rules.Production | Rules.Products) && OptionalOneIn * Optional.Length < Problem.Customers;

    /// <summary>By place, where some order has several windows: its segment in each.</summary>
    public TimeSegment[][] Windows { get; }

    /// <summary>By order: the trip that serves it alone. Empty where there is a choice of windows or profiles.</summary>
    public Itinerary[] Alone { get; }

    /// <summary>By order: the least <see cref="Cost"/> of such a trip.</summary>
    public double[] RoundTrips { get; }

    public bool IsMakespan { get; }

    public bool LimitsDuties { get; }

    /// <summary>Whether there are pickups, or orders that only some types may serve.</summary>
    public bool HasRulesOnGoods { get; }

    public bool HasAttachments { get; }

    public bool IsSymmetric { get; }

    /// <summary>The least cost factor of any type.</summary>
    public double LeastFactor { get; }

    /// <summary>Whether a vehicle costs enough to be worth saving.</summary>
    public bool SavesVehicles { get; }

    /// <summary>
    /// Whether it does, and there are several types that are not just single vehicles which orders are used to.
    /// </summary>
    public bool ChoosesTypes => SavesVehicles && Types.Length > 1 && !HasAttachments;

    /// <summary>The price of a typical leg, which is the unit of temperature.</summary>
    public double Leg { get; }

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
    public double FixedCostShare(LoadSegment load, double duration, VehicleType type) => double.MaxNative(
        load.Most(fixedCostRates[type.Index].PerLoad),
        double.IsFinite(duration) ? fixedCostRates[type.Index].PerTime * duration : 0);

    private LoadSegment ByMeasure(Func<int, double> amount) =>
        LoadSegment.Of(Enumerable.Range(0, Problem.Instance.Measures).Select(amount));

    private Itinerary TripAlone(int place)
    {
        var alone = new Itinerary(this, Timer.At);
        alone.Assign(Problem.Profiles[0], place < Problem.FirstOrder ? [] : [place]);
        return alone;
    }

    private TimeSegment[] WindowsOf(int place) =>
        place < Problem.FirstOrder || Problem.Instance.OrderAt(place).Windows is not [_, _, ..] windows ? [Timer.At[place]]
        : [.. windows.Select((window, index) =>
            Timer.Within(place, window.From, index + 1 < windows.Count ? window.Until : Orders[place].Closes))];

    private (LoadSegment PerLoad, double PerTime)[] FixedCostRates()
    {
        static double Spread(VehicleType type, double over) => over > 0 ? type.FixedCost / over : 0;
        double Hours(VehicleType type) => Math.Min(
            type.LongestDuty,
            Math.Min(type.Until, Problem.AllOrders.Max(order => Orders[order].Closes + Problem.Time(order, type.Plant)))
                - Math.Max(type.From, Problem.AllOrders.Min(order => Orders[order].Opens - Problem.Time(type.Plant, order))));

        return Array.ConvertAll(Types, type => (
            ByMeasure(measure => Spread(type, type.Trips * type.Capacity[measure])),
            type.Trips == 1 ? 0 : Spread(type, Hours(type))));
    }
}
