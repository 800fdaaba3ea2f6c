using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// A proof on a working day, by Benders decomposition. The master chooses trips and how many vehicles to pay for, under rows that
/// every schedule implies. A <see cref="Subproblem"/> schedules them, or returns a cut.
/// </summary>
internal sealed class DayProof(DayContext context, TripNetwork network, ExactSettings settings, double lastSecond)
    : Proof(context, network, settings, lastSecond)
{
    // The steps of search for the lines of independent trips, which seldom need any.
    private const long SequencingEffort = 1_000;

    // Known conflicts come back a few at a time, since each one that is added mends others.
    private const int MostConflictsAtOnce = 20;
    private const double LeastViolation = 0.05;

    // To start again loses the tree, and pays once the makespan to beat has fallen to this share.
    private const double OutdatedAt = 0.99;

    // Slots are halved while the gap is wider than this. Below it, cuts and branches gain more for their time.
    private const double WideGap = 0.025;
    private const double WideGapInPool = 0.06;

    private readonly DayContext context = context;
    private readonly TripNetwork network = network;
    private readonly DayProblem problem = context.Problem;
    private readonly List<Conflict> conflicts = [];

    public override int MostRoutes => (int)Math.Min(problem.Customers,
        problem.Types.Sum(type => (double)type.Count * type.Trips) + problem.Orders.Skip(1).Count(order => order.IsOptional));

    // The makespan to beat is a deadline, from which the slots and all the rows on times have their strength.
    public override bool IsOutdated => problem.IsMakespan && BestCost < OutdatedAt * network.Outline.BackBy;

    /// <summary>Hears of each solution with whole vehicles: those of each type, and its part of each trip.</summary>
    public Action<FractionalPlan>? OnSolution { get; init; }

    protected override double FixedCosts => (context.BestDraft?.Trips ?? []).DistinctBy(trip => (trip.Type, trip.Vehicle))
        .Sum(trip => network.FixedCost(problem.Types[trip.Type]));

    private Subproblem Subproblem => field ??= new(context, network.Outline, this);

    public bool CostsAsInBestPlan(int[] fleet) =>
        Math.Abs(problem.Types.Sum(type => fleet[type.Index] * network.FixedCost(type)) - FixedCosts) <= 1e-9 * Scale;

    public override void RaiseBound(double bound) => context.RaiseBound(
        Math.Min(BestCost - Subproblem.RoundingError, HasPlan && Closes(bound) ? BestCost : network.Round(bound)));

    // A vehicle that is paid for makes at least one trip, and at most its limit.
    public override IEnumerable<Row> RootRows()
    {
        yield return DegreeRow.Fleet(network.VehicleBound.VehiclesForAll, double.PositiveInfinity);
        yield return DegreeRow.Fleet(double.NegativeInfinity, MostRoutes);
        foreach (var type in problem.Types)
        {
            yield return new FleetRow(type.Index, 1, -1, 0, double.PositiveInfinity);
            yield return new FleetRow(type.Index, 1.0 / type.Trips, -1, double.NegativeInfinity, 0);
            var duty = Math.Min(DayOutline.DutyLimit(type), network.Outline.LatestReturn(type) - type.From);
            if (type.Trips > 1 && duty is > 0 and < double.PositiveInfinity)
            {
                duty += DayOutline.Epsilon(type.From + duty);
                yield return new DutyRow(type.Index, new(problem.Nodes, (from, to) => problem.Busy(type, from, to) / duty));
            }
        }
    }

    public override IEnumerable<Column> BestColumns() => context.BestDraft is not { } best ? [] : best.Trips
        .SelectMany(trip => network.Slots.Where(slot => slot.Type.Index == trip.Type)
            .Select(slot => slot.ColumnOf([Graph.Depot, .. trip.Stops, Graph.Depot])))
        .Concat(problem.LeftOutOf(best.Trips).Select(node => network.Skipping.ColumnOf([Graph.Depot, node, Graph.Depot])));

    // Independent trips are dealt to as few vehicles as their limit allows.
    public override bool Offer(IEnumerable<Column> routes)
    {
        List<DraftTrip> trips =
        [
            .. routes.OfType<TripColumn>().GroupBy(trip => trip.Slot.Type).SelectMany(ofType =>
                ofType.Select((trip, index) => new DraftTrip(ofType.Key.Index, index / ofType.Key.Trips, trip.Stops.ToArray()))),
        ];
        return !problem.FitsTheFleet(trips) || !problem.ScoreOf(trips).Beats(context.Score)
            || context.Offer(trips, SequencingEffort);
    }

    public override List<Row> Separate(Node node, Flows flows)
    {
        var (trips, most) = (TripsOf(flows), FleetRow.MostVehicles(node, problem.Types));
        List<Row> underWay = [.. problem.Types.Where(type => type.Trips > 1).SelectMany(type =>
            UnderWayRow.Separate(type, trips.FindAll(used => used.Trip.Slot.Type.Index == type.Index), Vehicles(flows, type)))];
        List<Row> lines = [.. LineRow.Separate(trips, problem.Instance.Lines)];
        var firstStops = trips.Select(used => used.Trip.Path[1]).ToHashSet();
        var cuts = conflicts.Where(conflict => Array.TrueForAll(conflict.Trips, trip => firstStops.Contains(trip.Stops[0])))
            .Where(conflict => conflict.TypeWithMore(most) < 0).Select(conflict => conflict.CutFor(node))
            .Where(cut => flows.Excess(cut) > LeastViolation).Take(MostConflictsAtOnce);
        Note(Move.UnderWayRows, underWay.Count > 0);
        Note(Move.LineRows, lines.Count > 0);
        return [.. underWay, .. lines, .. cuts];
    }

    public override void Observe(Node node, Flows flows)
    {
        if (PaidInPart(flows) is null)
        {
            OnSolution?.Invoke(new(FleetOf(node, flows),
                [.. TripsOf(flows).Select(used => (used.Trip.Slot.Type.Index, used.Trip.Stops.ToArray(), used.Value))]));
        }
    }

    public override bool Refine(Node node, Flows flows)
    {
        if (SlotsToHalve(node, flows) is not { Count: > 0 } used)
        {
            return false;
        }

        Graph[] Parts(Graph graph) => used.Contains(graph) ? ((Slot)graph).Halves : [graph];
        node.Source = node.Source is NgRoutes routes ? routes.Replacing(Parts) : ((ColumnPool)node.Source).Replacing(Parts);
        node.Columns = [.. node.Columns.SelectMany(column => column.Graph is { } graph && used.Contains(graph)
            ? Parts(graph).Select(half => half.ColumnOf(column.Path))
            : [column])];
        return Note(Move.ShorterSlots);
    }

    public override bool IsWhole(Flows flows) => flows.IsIntegral && PaidInPart(flows) is null
        && !DayChoices.OfTypes(TripsOf(flows)).Any(choice => Flows.IsFractional(choice.Value));

    // A conflict that more vehicles might resolve splits the node on that.
    public override (List<Row> Cuts, Node[] Children) Settle(Node node, Flows flows)
    {
        Trip[] trips = [.. TripsOf(flows).GroupBy(used => used.Trip.Path[1]).Where(same => same.Sum(used => used.Value) > 0.5)
            .Select(same => same.MaxBy(used => used.Value).Trip).OrderBy(trip => trip.StartBy)
            .Select(trip => new Trip(trip.Slot.Type, trip.Stops.ToArray()))];
        if (Subproblem.Solve(trips, FleetOf(node, flows)) is not { } conflict)
        {
            return ([], []);
        }

        conflicts.Add(conflict);
        Note(Move.ConflictCuts);
        return conflict.TypeWithMore(FleetRow.MostVehicles(node, problem.Types)) is >= 0 and var type
            ? ([], SplitVehicles(node, type, conflict.Vehicles[type]))
            : ([conflict.CutFor(node)], []);
    }

    // Where one vehicle is a small part of the gap, slots are halved once for all the fleets, and not again for each.
    public override bool SplitsFleetFirst(Node node, Flows flows) => PaidInPart(flows) is { } paid
        && (paid.FixedCost > 0.5 * (BestCost - node.Bound) || SlotsToHalve(node, flows).Count == 0);

    public override Node[]? SplitFleet(Node node, Flows flows)
    {
        if (PaidInPart(flows) is { } paid)
        {
            return SplitVehicles(node, paid.Index, Vehicles(flows, paid));
        }

        double Trips(VehicleType type) => flows.ValueOf(new FleetRow(type.Index, perTrip: 1, perVehicle: 0));
        return problem.Types.FirstOrDefault(type => Flows.IsFractional(Trips(type))) is { } split
            ? node.Split((fewest, most) => new FleetRow(split.Index, perTrip: 1, perVehicle: 0, fewest, most), Trips(split))
            : null;
    }

    public override IEnumerable<IEnumerable<(Choice Choice, double Value)>> Choices(Node node, Flows flows)
    {
        var trips = TripsOf(flows);
        var pairs = node.Source is ColumnPool ? DayChoices.OfPairs(trips) : [];
        return [DayChoices.OfCounts(trips), DayChoices.OfTimes(trips), DayChoices.OfTypes(trips), pairs];
    }

    private static List<(TripColumn Trip, double Value)> TripsOf(Flows flows) =>
        [.. flows.Support.Where(used => used.Column is TripColumn).Select(used => ((TripColumn)used.Column, used.Value))];

    private static double Vehicles(Flows flows, VehicleType type) => flows.ValueOf(new FleetRow(type.Index, 0, perVehicle: 1));

    private static Node[] SplitVehicles(Node node, int type, double fewer) =>
        node.Split((fewest, most) => new FleetRow(type, perTrip: 0, perVehicle: 1, fewest, most), fewer);

    // A slot spares each trip up to its own length of time. While the gap is wide, shorter slots close more of it than cuts or
    // branches do. But they multiply the trips to be written out, so a small day writes them out first.
    private HashSet<Graph> SlotsToHalve(Node node, Flows flows)
    {
        var (hasRoom, wideGap) = node.Source is ColumnPool pool
            ? (pool.Columns.Count < MostEnumerated / 10, WideGapInPool)
            : (node.Source.IsLabelled && problem.Customers > Settings.MostOrdersUnrefined, WideGap);
        return !hasRoom || !HasPlan || problem.IsMakespan || node.Bound > (1 - wideGap) * BestCost
            ? []
            : [.. TripsOf(flows).Select(trip => trip.Trip.Slot).Where(slot => slot.MayBeHalved)];
    }

    // Vehicles that cost nothing are all used.
    private int[] FleetOf(Node node, Flows flows) => [.. problem.Types.Zip(
        FleetRow.MostVehicles(node, problem.Types),
        (type, most) => network.FixedCost(type) > 0 ? (int)Math.Round(Vehicles(flows, type)) : most)];

    // The dearest first.
    private VehicleType? PaidInPart(Flows flows) => problem.Types
        .Where(type => network.FixedCost(type) > 0 && Flows.IsFractional(Vehicles(flows, type))).MaxBy(type => type.FixedCost);
}
