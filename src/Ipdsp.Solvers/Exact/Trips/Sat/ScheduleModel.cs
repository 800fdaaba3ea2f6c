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
    private readonly Timetable times;
    private readonly List<Run> runs = [];
    private readonly List<(LineJob Job, IntVar Start)> jobs = [];
    private readonly int[] fleet;

    public ScheduleModel(DayProblem problem, TripTimes[] trips, int[] fleet, double backBy, double grain)
    {
        (this.problem, this.fleet) = (problem, fleet);
        var waits = trips.Select(trip => Math.Max(trip.StartFrom, trip.BackFrom)).DefaultIfEmpty().Max();
        times = new Timetable(model, waits + trips.Sum(trip => trip.Span + trip.Jobs.Sum(job => job.Length)), grain, Units);
        Array.ForEach(trips, trip => AddTrip(trip, backBy));
        times.Share(
            jobs.Select(made => model.NewFixedSizeIntervalVar(made.Start, times.AtLeast(made.Job.Length), "")),
                problem.Instance.Lines);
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
        model.Add(run.Back >= times.AtLeast(trip.BackFrom));
        model.Add(run.Back <= times.By(Math.Min(backBy, Roads.Loosen(trip.Type.Until))));
        foreach (var job in trip.Jobs)
        {
            var start = times.NewTime();
            jobs.Add((job, start));
            model.Add(start >= times.AtLeast(job.From));
            model.AddLinearConstraint(run.Start - start, times.AtLeast(job.Length), times.Within(job.Lead));
        }
    }

    // Trips that never outnumber the vehicles can be dealt out to them. Only a limit on one vehicle's day needs them told apart.
    private void AddVehicles(VehicleType type, List<Run> ofType)
    {
        times.Share(ofType.Select(run => model.NewIntervalVar(run.Start, run.Length, run.Back, "")), fleet[type.Index]);
        if (type.Trips >= ofType.Count && double.IsInfinity(type.MaxDuration)
            && ofType.TrueForAll(run => times.AtLeast(run.Trip.Span) > 0))
        {
            return;
        }

        for (var vehicle = 0; vehicle < fleet[type.Index]; vehicle++)
        {
            var (dutyStart, its) = (times.NewTime(), ofType[vehicle..]);
            foreach (var run in its)
            {
                run.IsOn.Add(model.NewBoolVar(""));
                model.Add(dutyStart <= run.Start).OnlyEnforceIf(run.IsOn[^1]);
                model.Add(run.Back - dutyStart <= times.Within(Roads.Loosen(type.MaxDuration))).OnlyEnforceIf(run.IsOn[^1]);
            }

            model.AddNoOverlap(its.Select(run =>
                model.NewOptionalIntervalVar(run.Start, run.Length, run.Back, run.IsOn[^1], "")));
            model.Add(LinearExpr.Sum(its.Select(run => run.IsOn[^1])) <= type.Trips);
        }

        ofType.ForEach(run => model.AddExactlyOne(run.IsOn));
    }

    private Draft DraftOf(CpSolver solver)
    {
        (Run Run, long Start, long Back) Timed(Run run) => (run, solver.Value(run.Start), solver.Value(run.Back));
        IEnumerable<IEnumerable<Run>> Duties(IGrouping<VehicleType, Run> ofType) =>
            ofType.First().IsOn.Count > 0
                ? ofType.OrderBy(run => (Timed(run).Start, Timed(run).Back))
                    .GroupBy(run => run.IsOn.FindIndex(solver.BooleanValue))
                : ofType.Count() <= fleet[ofType.Key.Index] ? ofType.Chunk(1) : Timetable.Deal(ofType.Select(Timed));
        var trips = runs.GroupBy(run => run.Trip.Type).SelectMany(ofType => Duties(ofType)
            .SelectMany((duty, vehicle) => duty.Select(run => new DraftTrip(ofType.Key.Index, vehicle, run.Trip.Stops))));
        var lines = Timetable.Deal(jobs.Select(made =>
            (made.Job, solver.Value(made.Start), solver.Value(made.Start) + times.AtLeast(made.Job.Length))));
        return Draft.OnLines([.. trips], lines.Select(line => line.SelectMany(job => job.Nodes)), problem.Instance.Lines);
    }

    private sealed record Run(TripTimes Trip, IntVar Start, IntVar Length, IntVar Back)
    {
        /// <summary>By vehicle; empty where they are not told apart.</summary>
        public List<BoolVar> IsOn { get; } = [];
    }
}
