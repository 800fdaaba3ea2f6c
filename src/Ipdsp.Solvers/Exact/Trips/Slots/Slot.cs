using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The trips of one type of vehicle that leave within one stretch of time. Within it, what a trip asks of the lines is a sum over
/// its orders, and what it asks of the vehicles follows from its return; so labels can pay for both.
/// </summary>
internal sealed class Slot : Graph
{
    // Each halving closes less of the gap, and doubles the graphs to price.
    private const int MostHalvings = 3;

    private readonly DayOutline outline;
    private readonly SlotLimits limits;
    private readonly LineJob[] jobs;
    private readonly Lazy<Slot[]> halves;
    private readonly int halvings;

    public Slot(
        DayOutline outline, SlotLimits limits, ArcMatrix<double> costs, StateSpaceRelaxation forgettingAges, Slot? whole = null)
        : base(costs, limits.ToResources(forgettingAges))
    {
        (this.outline, this.limits, jobs) = (outline, limits, new LineJob[outline.Problem.Nodes]);
        Array.ForEach(limits.Served, node => jobs[node] = limits.JobOf(node));
        (Jobs, Work) = (Array.FindAll(jobs, job => job.Length > 0), Array.ConvertAll(jobs, job => job.Length));
        (Whole, FirstUntil, halvings) = (whole, whole?.FirstUntil ?? Until, (whole?.halvings + 1) ?? 0);
        halves = new(() =>
        [
            .. limits.Halves().Where(half => half.Served.Length > 0)
                .Select(half => new Slot(outline, half, costs, forgettingAges, this)),
        ]);
    }

    public VehicleType Type => limits.Type;

    /// <summary>The latest departure.</summary>
    public double Until => limits.Until;

    /// <summary>The same before any halving. A branch that goes by this means the same in all the nodes below it.</summary>
    public double FirstUntil { get; }

    public bool MayBeHalved => halvings < MostHalvings && double.IsFinite(Until);

    /// <summary>Those that can serve an order.</summary>
    public Slot[] Halves => halves.Value;

    public double LatestStart => limits.LatestStart;

    /// <summary>One for each order that needs a line.</summary>
    public LineJob[] Jobs { get; }

    /// <summary>By node.</summary>
    public double[] Work { get; }

    public override Column ColumnOf(int[] path)
    {
        var (used, _) = Resources.Follow(path);
        return new TripColumn(this, path, [.. path.Select(node => jobs[node]).Where(job => job.Length > 0)])
        {
            StartBy = LatestStart - (limits.CountsLoading ? used[(int)Lane.Age] : 0),
            Back = outline.HasDeadlines ? used[(int)Lane.Clock] : 0,
            MadeBy = LatestStart,
        };
    }

    public override Column? Enumerated(int[] path) =>
        TripTimes.Of(outline, new(Type, path[1..^1]), outline.BackBy, limits.From, Until) is { } trip
            ? new TripColumn(this, path, trip.Jobs, trip.StartFrom)
            {
                IsEnumerated = true,
                StartBy = trip.StartBy,
                Back = trip.Back,
                MadeBy = trip.StartBy,
            }
            : null;

    // A trip pays for each priced moment that it covers. So it has an end for each of them, by which it is back and pays only for
    // the earlier ones; and likewise a beginning for each moment that a long loading would reach back to.
    public override Label[] Origins(ReducedCosts reduced, bool isForward)
    {
        var (floor, paid) = (Resources.Floor(Depot, isForward), 0.0);
        var (lane, latest) = ((int)(isForward ? Lane.Age : Lane.Clock), -Resources.Floor(Depot, isForward: false));
        var priced = reduced.UnderWay.Select(step => (At: new Moment(step.Moment), step.Amount));
        var steps = isForward
            ? priced.Where(step => limits.CountsLoading && LatestStart > step.At.LastStart)
                .Select(step => (Used: latest[lane] - (LatestStart - step.At.LastStart), step.Amount))
            : priced.Where(step => LatestStart <= step.At.LastStart).Select(step => (Used: -step.At.LastReturn, step.Amount));
        List<Label> origins = [];
        foreach (var (used, amount) in steps.Where(step => step.Used > floor[lane]).OrderByDescending(step => step.Used))
        {
            origins.Add(new() { Used = floor.WithElement(lane, used), Cost = paid });
            paid += amount;
        }

        return [.. origins, new() { Used = floor, Cost = paid }];
    }
}
