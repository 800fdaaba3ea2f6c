using Google.OrTools.Sat;
using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Exact;

/// <summary>The vehicles and the lines for given trips, on CP-SAT.</summary>
internal sealed class ScheduleModel
{
    // So fine that rounding stays far below the tolerance of a limit.
    private const double Units = 1e13;
    private const string Tuning =
        "num_workers:1 catch_sigint_signal:false linearization_level:0 cp_model_probing_level:0 symmetry_level:0";

    private readonly CpModel model = new();
    private readonly DayProblem problem;
    private readonly TimeModel times;
    private readonly List<Run> runs = [];
    private readonly List<(LineJob Job, IEnumerable<int> Orders, IntVar Start)> jobs = [];
    private readonly int[] fleet;

    public ScheduleModel(DayProblem problem, TripTimes[] trips, int[] fleet, double backBy, double grain)
    {
        (this.problem, this.fleet) = (problem, fleet);
        var waits = trips.Select(trip => Math.Max(trip.StartFrom, trip.BackFrom)).DefaultIfEmpty().Max();
        times = new TimeModel(model, waits + trips.Sum(trip => trip.Span + trip.Jobs.Sum(job => job.Length)), grain, Units);
        Array.ForEach(trips, trip => AddTrip(trip, backBy));
        TimeModel.Task Making(LineJob job, IntVar start) =>
            new(start, LinearExpr.Constant(times.AtLeast(job.Length)), start + times.AtLeast(job.Length), model.TrueLiteral());
        times.Share(jobs.ConvertAll(made => Making(made.Job, made.Start)), problem.Instance.Lines);
        foreach (var ofType in runs.GroupBy(run => run.Trip.Type).Where(ofType => ofType.Count() > fleet[ofType.Key.Index]))
        {
            AddVehicles(ofType.Key, [.. ofType]);
        }
    }

    /// <summary>Neither a draft nor a refutation if the time runs out.</summary>
    public (Draft? Draft, bool IsRefuted) Solve(MethodContext context, double seconds)
    {
        using var solver = new CpSolver { StringParameters = Tuning };
        var search = new NativeSearch(context) { Deadline = context.Seconds + seconds };
        return search.Run(() => solver.Solve(model), solver.StopSearch) switch
        {
            CpSolverStatus.Optimal or CpSolverStatus.Feasible => (DraftOf(solver), false),
            CpSolverStatus.ModelInvalid =>
                throw new InvalidOperationException($"CP-SAT refused the model: {solver.SolutionInfo()}"),
            var status => (null, status == CpSolverStatus.Infeasible && !search.WasInterrupted),
        };
    }

    private void AddTrip(TripTimes trip, double backBy)
    {
        var run = new Run(trip, times.NewTime(), times.NewTime(), times.NewTime());
        runs.Add(run);
        model.Add(run.Start >= times.AtLeast(trip.StartFrom));
        model.Add(run.Start <= times.By(trip.StartBy));
        model.Add(run.Start + run.Length == run.Back);
        model.Add(run.Length >= times.AtLeast(trip.Span));

        // Said again with two terms, in which form CP-SAT can find a cycle of such bounds.
        model.Add(run.Back >= run.Start + times.AtLeast(trip.Span));
        model.Add(run.Back >= times.AtLeast(trip.BackFrom));
        model.Add(run.Back <= times.By(Math.Min(backBy, Roads.Loosen(trip.Type.Until))));
        foreach (var job in trip.Jobs)
        {
            var start = times.NewTime();
            jobs.Add((job, trip.OrdersOf(job, problem), start));
            model.Add(start >= times.AtLeast(job.From));
            model.AddLinearConstraint(run.Start - start, times.AtLeast(job.Length), times.Within(job.Lead));
        }
    }

    private void AddVehicles(VehicleType type, List<Run> ofType)
    {
        var isOn = times.Share(
            ofType.ConvertAll(run => new TimeModel.Task(run.Start, run.Length, run.Back, model.TrueLiteral())),
            fleet[type.Index]);
        foreach (var (run, vehicles) in ofType.Zip(isOn))
        {
            run.IsOn = vehicles;
        }

        for (var vehicle = 0; vehicle < fleet[type.Index]; vehicle++)
        {
            var (dutyStart, its) = (times.NewTime(), ofType[vehicle..]);
            model.Add(LinearExpr.Sum(its.Select(run => run.IsOn[vehicle])) <= type.Trips);
            foreach (var run in double.IsFinite(type.MaxDuration) ? its : [])
            {
                model.Add(dutyStart <= run.Start).OnlyEnforceIf(run.IsOn[vehicle]);
                model.Add(run.Back - dutyStart <= times.Within(Roads.Loosen(type.MaxDuration))).OnlyEnforceIf(run.IsOn[vehicle]);
            }
        }
    }

    private Draft DraftOf(CpSolver solver)
    {
        IEnumerable<IEnumerable<Run>> Duties(IGrouping<VehicleType, Run> ofType) => ofType.Count() <= fleet[ofType.Key.Index]
            ? ofType.Chunk(1)
            : ofType.OrderBy(run => (solver.Value(run.Start), solver.Value(run.Back)))
                .GroupBy(run => Array.FindIndex(run.IsOn, solver.BooleanValue));
        var trips = runs.GroupBy(run => run.Trip.Type).SelectMany(ofType => Duties(ofType)
            .SelectMany((duty, vehicle) => duty.Select(run => new DraftTrip(ofType.Key.Index, vehicle, run.Trip.Stops))));
        var lines = TimeModel.Deal(jobs.Select(made =>
            (made.Orders, solver.Value(made.Start), solver.Value(made.Start) + times.AtLeast(made.Job.Length))));
        return Draft.OnLines([.. trips], lines.Select(line => line.SelectMany(orders => orders)), problem.Instance.Lines);
    }

    private sealed record Run(TripTimes Trip, IntVar Start, IntVar Length, IntVar Back)
    {
        /// <summary>By vehicle; empty where each trip has one of its own.</summary>
        public BoolVar[] IsOn { get; set; } = [];
    }
}
