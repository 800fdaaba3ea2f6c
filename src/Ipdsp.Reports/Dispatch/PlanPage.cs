namespace Ipdsp.Reports;

/// <summary>A plan as a page for a dispatcher: map, schedule, freshness, and a sheet for each trip.</summary>
/// <param name="startAt">When the day starts, if not when the instance says; the page then shows clock times.</param>
public sealed class PlanPage(Instance instance, Plan plan, TimeOnly? startAt = null)
{
    // A bound further below the cost than this says more about the bound than about the plan: little may be left to save.
    private const double WidestTellingGap = 0.05;

    /// <summary>With its true limits, so that what is left of them includes the <see cref="Margin"/>.</summary>
    public Instance Instance { get; } = instance.WithoutMargin();

    public Plan Plan { get; } = plan;

    public double Margin { get; } = instance.MarginTaken;

    public PlanClock Clock { get; } = new(instance.TimeUnit, startAt ?? instance.StartAt);

    public IReadOnlyList<DispatchTrip> Trips => field ??=
        [.. Day.Duties.SelectMany(TripsOf).OrderBy(trip => trip.Number)];

    /// <summary>Line by line, in the sequence of their making. Empty on a day without products.</summary>
    public IReadOnlyList<DispatchBatch> Batches => field ??= DispatchBatch.All(this, Day);

    /// <summary>The plan that this one replaces, so that the lists mark what has changed.</summary>
    public Plan? Earlier { get; init; }

    /// <summary>Null without an earlier plan.</summary>
    public PlanChanges? Changes =>
        field ??= Earlier is null ? null : new(this, (Earlier.Fallback ?? Earlier) with { Demands = Earlier.Demands });

    /// <summary>What was ignored or assumed in reading the instance.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>How its sheets were read.</summary>
    public IReadOnlyList<string> Reading { get; init; } = [];

    /// <summary>Gives the course of the road through some places, or null for straight lines.</summary>
    public Func<IReadOnlyList<Point>, IReadOnlyList<Point>?>? Roads { get; init; }

    /// <summary>The plan, or where there is none, the best that leaves orders out.</summary>
    public Plan Shown => IsPartial ? Plan.Fallback! : Plan;

    /// <summary>Whether what is shown leaves out orders that had to be served, or breaks another rule.</summary>
    public bool IsPartial => Plan is { Cost: null, Fallback: not null };

    /// <summary>A sentence to stand above a partial plan; otherwise null.</summary>
    public string? Caveat => !IsPartial ? null
        : LeftOut.Any(order => order.SkipCost is null) ? "This plan leaves out orders that had to be served."
        : "This plan serves all, but does not keep every rule.";

    /// <summary>How many orders keep their usual vehicle, and at what price; null if none has one.</summary>
    public string? UsualRounds => PlanTerms.UsualRounds(this);

    /// <summary>
    /// Whether one machine makes each vehicle's orders back to back, for its only trip. Then a vehicle's sheet and its row of the
    /// schedule show the making too, and lines, trips and waiting need no mention.
    /// </summary>
    public bool IsMadeVehicleByVehicle => !Instance.IsWorkingDay;

    public Notation Notation => Notation.Of(Instance);

    public string CostHeading => Print.CostHeading(Instance);

    /// <summary>Those of the orders' details, each once.</summary>
    public IReadOnlyList<string> DetailLabels =>
        [.. Instance.Customers.OrderByDescending(order => order.Details.Count)
            .SelectMany(order => order.Details, (_, detail) => detail.Key).Distinct()];

    /// <summary>
    /// The orders of a day without products: line by line, in the sequence of making; last, what needs no line.
    /// </summary>
    public IEnumerable<DispatchStop> InProductionOrder => Stops
        .OrderBy(stop => (IsMadeVehicleByVehicle ? 0 : stop.Line ?? int.MaxValue, stop.ProductionStart));

    public IEnumerable<Customer> LeftOut => Instance.Customers.IntersectBy(Shown.Skipped, order => order.Id);

    public IEnumerable<DispatchStop> Stops => Trips.SelectMany(trip => trip.Stops);

    /// <summary>What is proven about the cost, in a planner's words.</summary>
    public string Assurance => Plan switch
    {
        { Status: PlanStatus.Optimal } => $"Proven optimal: no {Better} plan exists.",
        { Status: PlanStatus.Infeasible } => $"No plan exists. {Plan.Reason}",
        { Status: PlanStatus.NoSolution, Now: { } now } =>
            $"Planned again at {Clock.Moment(now)}, but no plan was found that keeps every rule. {Plan.Reason}",
        { Status: PlanStatus.NoSolution } => $"No plan was found in the time given. {Plan.Reason}",
        { Cost: > 0 and var cost, LowerBound: { } bound } when bound >= (1 - WidestTellingGap) * cost =>
            (IsMakespan ? $"No plan can take less than {Notation.DurationAtMost(bound)}"
                : $"No plan can cost less than {Notation.Cost(Math.Floor(bound * 100) / 100)}") + ", so at most "
            + $"{Print.Number(Math.Ceiling((1 - (bound / cost)) * 1e4) / 100)}% is left to save.",
        { Now: { } now } => $"Planned again at {Clock.Moment(now)}. What began before then stays, and the rest changes little.",
        _ => $"The {Better[..^2]}est plan found in the time given; a {Better} one may exist.",
    };

    private PlannedDay Day => field ??= new(Instance, Shown);

    private bool IsMakespan => Instance.Objective == Objective.Makespan;

    private string Better => IsMakespan ? "shorter" : "cheaper";

    /// <summary>Such as "Line 2", "Rack oven 2" or, for the only one of its kind, "Deck oven".</summary>
    /// <param name="line">From 1, through all kinds.</param>
    public string LineName(int line) => Names.OfLine(Instance, line);

    /// <summary>The same with its plant, where there are several and its name does not say.</summary>
    public string LineTitle(int line) => LineName(line) is var name && Instance.Plants.Count > 1
        && Instance.Plants[Instance.PlaceOfPlant(Instance.Production.Lines[line - 1].Plant)].Id is { } plant
        && !name.Contains(plant, StringComparison.Ordinal) ? $"{name} at {plant}" : name;

    public string Render() => Html.Render<PlanView, PlanPage>(this);

    private IEnumerable<DispatchTrip> TripsOf(Duty duty, int series) => duty.Trips.Select(
        (trip, index) => new DispatchTrip(this, duty, new(series, duty.Type, duty.Vehicle ?? trip.Number), index + 1));
}
