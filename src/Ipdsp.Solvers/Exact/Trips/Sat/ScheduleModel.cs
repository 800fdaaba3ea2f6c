using Google.OrTools.Sat;
using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Sat;

namespace Ipdsp.Solvers.Exact;

/// <summary>The vehicles and the lines for given trips, on CP-SAT.</summary>
internal sealed class ScheduleModel : IDayRoutes
{
    // So fine that rounding stays far below the tolerance of a limit.
    private const double Units = 1e13;

    // The rows are few and mostly differences, so presolve takes longer than it saves.
    private const string Tuning = TimeModel.Tuning + " cp_model_presolve:false";

    private readonly CpModel model = new();
    private readonly DayProblem problem;
    private readonly Trip[] trips;
    private readonly Dictionary<int, Trip> tripOf;
    private readonly TimeModel times;
    private readonly ScheduleRows rows;

    // By vehicle; missing where each trip of the type has one of its own.
    private readonly Dictionary<Trip, BoolVar[]> isOn = [];

    public ScheduleModel(DayProblem problem, Trip[] trips, int[] fleet, double horizon, double backBy, double grain)
    {
        (this.problem, this.trips, times) = (problem, trips, new TimeModel(model, horizon, grain, Units));
        tripOf = trips.SelectMany(trip => trip.Stops, (trip, node) => (node, trip)).ToDictionary();
        var always = (BoolVar)model.TrueLiteral();
        Legs = [.. trips.SelectMany(trip => trip.Arcs, (trip, arc) => new Leg(trip.Type, arc.From, arc.To, always))];
        rows = new ScheduleRows(model, problem, this, times);
        model.Add(rows.Makespan <= times.By(backBy));
        foreach (var ofType in trips.GroupBy(trip => trip.Type).Where(ofType => ofType.Count() > fleet[ofType.Key.Index]))
        {
            AddVehicles(ofType.Key, [.. ofType], fleet[ofType.Key.Index]);
        }
    }

    public IEnumerable<int> Orders => tripOf.Keys;

    public List<Leg> Legs { get; }

    public ILiteral IsServed(int node) => model.TrueLiteral();

    public IntVar[] PerTrip(Func<IntVar> create)
    {
        var values = new IntVar[problem.Nodes];
        foreach (var node in Orders)
        {
            values[node] = values[tripOf[node].Stops[0]] ??= create();
        }

        return values;
    }

    public LinearExpr OverTrip(int node, Func<int, long> amount) => LinearExpr.Constant(tripOf[node].Stops.Sum(amount));

    public LinearExpr OfType(int node, Func<VehicleType, long> amount) => LinearExpr.Constant(amount(tripOf[node].Type));

    /// <summary>Neither a draft nor a refutation if the time runs out.</summary>
    public (Draft? Draft, bool IsRefuted) Solve(MethodContext context, double seconds)
    {
        var (search, draft) = (new NativeSearch(context) { Deadline = context.Seconds + seconds }, default(Draft));
        var run = new SatRun(new(), search, values => draft = DraftOf(values), onBound: _ => { }) { Tuning = Tuning };
        var isRefuted = run.Solve(model) == CpSolverStatus.Infeasible;
        return (draft, isRefuted);
    }

    private void AddVehicles(VehicleType type, Trip[] ofType, int vehicles)
    {
        foreach (var (trip, flags) in ofType.Zip(times.Share(Array.ConvertAll(ofType, TaskOf), vehicles)))
        {
            isOn[trip] = flags;
        }

        for (var vehicle = 0; vehicle < vehicles; vehicle++)
        {
            var (dutyStart, its) = (times.NewTime(), ofType[vehicle..]);
            model.Add(LinearExpr.Sum(its.Select(trip => isOn[trip][vehicle])) <= type.Trips);
            foreach (var trip in double.IsFinite(DayOutline.DutyLimit(type)) ? its : [])
            {
                model.Add(rows.DutyStarts[trip.Stops[0]] == dutyStart).OnlyEnforceIf(isOn[trip][vehicle]);
            }
        }
    }

    // The rows imply the least length, but the vehicles' cumulative constraint prunes only if it is told.
    private TimeModel.Task TaskOf(Trip trip)
    {
        var (first, length) = (trip.Stops[0], times.NewTime());
        model.Add(length >= rows.Loading(first) + trip.Arcs.Sum(arc => times.AtLeast(problem.Time(arc.From, arc.To))));
        return new(rows.Starts[first], length, rows.Arrival(trip.Type, trip.Stops[^1], Graph.Depot), model.TrueLiteral());
    }

    private Draft DraftOf(IReadOnlyList<long> values)
    {
        int VehicleOf(Trip trip, int index) =>
            isOn.TryGetValue(trip, out var flags) ? Array.FindIndex(flags, flag => values[flag.Index] != 0) : index;
        var inTurn = trips.OrderBy(trip => (values[rows.Starts[trip.Stops[0]].Index], rows.Back(trip.Stops[^1], values)))
            .Select((trip, index) => new DraftTrip(trip.Type.Index, VehicleOf(trip, index), trip.Stops));
        return rows.DraftOf([.. inTurn], values);
    }
}
