namespace Ipdsp.Reports;

/// <summary>A plan as a page for a dispatcher: map, schedule, freshness, and a sheet for each trip.</summary>
public sealed record PlanPage(Instance Instance, Plan Plan, PlanClock Clock)
{
    /// <summary>The plan, or where there is none, the best that leaves orders out.</summary>
    public Plan Shown => Plan.Fallback ?? Plan;

    public IReadOnlyList<Trip> Trips { get; } = Trip.All(Instance, Plan.Fallback ?? Plan);

    public IEnumerable<Customer> LeftOut => Instance.Customers.IntersectBy(Shown.Skipped, order => order.Id);

    /// <summary>What <see cref="Plan.Cost"/> measures.</summary>
    public string CostName => Instance.Objective == Objective.Makespan ? "Makespan" : "Cost";

    public IEnumerable<TripStop> Stops => Trips.SelectMany(trip => trip.Stops);

    /// <summary>What is proven about the cost, in a planner's words.</summary>
    public string Assurance => Plan switch
    {
        { Status: PlanStatus.Optimal } => $"Proven optimal: no {Better} plan exists.",
        { Status: PlanStatus.Infeasible } => $"No plan exists. {Plan.Reason}",
        { Status: PlanStatus.NoSolution } => $"No plan was found in the time given. {Plan.Reason}",
        { Cost: > 0 and var cost, LowerBound: > 0 and var bound } =>
            $"No plan can cost less than {Print.Number(Math.Floor(bound * 100) / 100)}, so at most "
            + $"{Print.Number(Math.Ceiling((1 - (bound / cost)) * 1e4) / 100)}% is left to save.",
        _ => $"The {Better[..^2]}est plan found in the time given; a {Better} one may exist.",
    };

    private string Better => Instance.Objective == Objective.Makespan ? "shorter" : "cheaper";

    /// <param name="startAt">When the day starts; the page then shows clock times.</param>
    public static string Render(Instance instance, Plan plan, TimeOnly? startAt = null) =>
        Html.Render<PlanView, PlanPage>(new PlanPage(instance, plan, new PlanClock(instance.TimeUnit, startAt)));
}
