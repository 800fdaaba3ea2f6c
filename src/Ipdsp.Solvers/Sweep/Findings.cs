namespace Ipdsp.Solvers;

/// <summary>
/// What the solves of a sweep have shown, pooled: a plan holds at every shelf life from its oldest delivery up, and a
/// bound or a proof of infeasibility at every shelf life below the one it was found at.
/// </summary>
/// <param name="floor">No plan exists below this shelf life.</param>
internal sealed class Findings(double floor)
{
    private readonly List<(double Needs, Plan Plan)> plans = [];
    private readonly List<(double ShelfLife, double Bound)> bounds = [];

    public double Floor => floor;

    public void Add(double shelfLife, Plan plan)
    {
        bounds.Add((shelfLife, plan.Status == PlanStatus.Infeasible ? double.PositiveInfinity : plan.LowerBound ?? 0));
        if (plan.Cost is not null)
        {
            plans.Add((plan.Routes.SelectMany(route => route.Stops).Max(stop => stop.Age), plan));
        }
    }

    public Plan? BestAt(double shelfLife) =>
        plans.Where(found => Tolerance.Fits(found.Needs, shelfLife)).Select(found => found.Plan).MinBy(plan => plan.Cost);

    /// <summary>Infinite where no plan exists.</summary>
    public double BoundAt(double shelfLife) => Tolerance.Fits(floor, shelfLife)
        ? bounds.Where(found => found.ShelfLife >= shelfLife).Select(found => found.Bound).DefaultIfEmpty().Max()
        : double.PositiveInfinity;

    /// <summary>The least shelf life at which a plan found so far costs no more than <paramref name="cost"/>.</summary>
    public double LeastFor(double cost) =>
        plans.Where(found => Tolerance.Fits(found.Plan.Cost ?? 0, cost)).Min(found => found.Needs);

    public SweepPoint At(double shelfLife) => BestAt(shelfLife) is { Cost: { } cost } plan
        ? new(shelfLife, cost, plan.Routes.Count, Tolerance.Proves(BoundAt(shelfLife), cost))
        : new(shelfLife, null, null, double.IsPositiveInfinity(BoundAt(shelfLife)));
}
