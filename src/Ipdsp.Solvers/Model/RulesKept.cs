namespace Ipdsp.Solvers;

/// <summary>
/// For whatever claims something, the rules under which its claim holds. On an instance with any other rule, a method is refused,
/// and a bound, a screen or a piece of advice stands aside. So a rule that is added here to nothing can give no false proof.
/// </summary>
internal static class RulesKept
{
    // The methods. Those that are not named here keep the paper's rules alone.
    public const Rules Search = RealDay | Rules.Precedent | Rules.Loyalty;
    public const Rules Exact = Search & PlainModel;
    public const Rules Auto = Search & (Exact | Rules.Loyalty);
    public const Rules Sequential = Search & RealDay;

    /// <summary>Lines and the moment of ageing mean nothing without production or a shelf life, which it does not keep.</summary>
    public const Rules RoutingLibrary = Routing | Rules.Lines | Rules.AgeFrom | (Road & ~Rules.Break);

    // The proof by trying all plans, the screen that refutes a day at once, and the advice on what would give it a plan.
    public const Rules ExhaustiveSearch = (RealDay & ~Rules.Products) | Rules.Precedent;
    public const Rules Screen = RealDay | Rules.Precedent;
    public const Rules Advice = Exact & RealDay;

    // The parts of exact. A day that its master or its subproblem does not keep is left to the plain model.
    public const Rules PlainModel = RealDay;
    public const Rules TripMaster = BasicDay;
    public const Rules ScheduleSubproblem = BasicDay;
    public const Rules RoadBound = RealDay;
    public const Rules QuickBound = RealDay;

    // That every cost, or every time, is a multiple of the step in which the day's own figures move.
    public const Rules GrainOfCosts = RealDay;
    public const Rules GrainOfTimes = RealDay;

    // That trips are feasible together if each is alone. Without deadlines they can take turns, on one line and with one shelf
    // life if goods age while they are made. With deadlines they must share neither lines nor vehicles.
    public const Rules TripsInTurn = TripsInTurnOnOneLine | Rules.Lines | Rules.OwnShelfLife;
    public const Rules TripsInTurnOnOneLine = OfOneTrip | Rules.Paper | Rules.Window | Rules.Release | Rules.Trips;
    public const Rules SeparateTripsWithWindows = OfOneTrip | Rules.Lines | Rules.Window;
    public const Rules SeparateTripsWithShelfLives = OfOneTrip | Rules.Lines | Rules.ShelfLife | Rules.OwnShelfLife;

    private const Rules OfOneTrip = Rules.VehicleTypes | Rules.Shift | Rules.CostFactor | Rules.SkipCost | Rules.Measures
        | Rules.LoadingTime | Rules.AgeFrom;

    // These sets never grow: a new rule is added to each part that has learnt it. The second is all of ipdsp-instance/2.
    private const Rules Routing = Rules.Window | Rules.VehicleTypes | Rules.Shift | Rules.MaxDuration | Rules.CostFactor
        | Rules.SkipCost | Rules.Measures;

    private const Rules BasicDay = Routing | Rules.Paper | Rules.OwnShelfLife | Rules.AgeFrom | Rules.Release | Rules.Lines
        | Rules.Trips | Rules.LoadingTime | Rules.Makespan;

    private const Rules Road = Rules.MaxDistance | Rules.Plants | Rules.Skills | Rules.SpeedFactor | Rules.DutyCost | Rules.Break
        | Rules.Windows | Rules.LateCost | Rules.Pickup;

    private const Rules RealDay = BasicDay | Road | Rules.LineShift | Rules.Products | Rules.Usual | Rules.Pins;
}
