using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Lets labels drop the resources that seldom bind, so that far more of them are dominated. A label then understates its path,
/// which only relaxes pricing; and when the master leans on an infeasible route, labels forget less from then on.
/// </summary>
internal sealed class StateSpaceRelaxation(Problem problem, Scarcest scarcest)
{
    private bool forgetsLoad = scarcest != Scarcest.Load;
    private bool forgetsAges = scarcest == Scarcest.Load;

    // Once production is this far ahead of travel, the travel so far is unlikely to decide any later age.
    private double safeLead = scarcest == Scarcest.Travel ? double.PositiveInfinity : problem.Freshness.ShelfLife / 8;

    /// <summary>Only at a customer who uses up some of the key, or a cycle through the others could go on for ever.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(int node, bool isForward, ref Label label)
    {
        if (scarcest == Scarcest.Travel || (scarcest == Scarcest.Load ? problem.Demand : problem.Processing)[node] > 0)
        {
            label.Load = forgetsLoad ? 0 : label.Load;
            label.Sum = forgetsAges || (isForward && label.Age - label.Sum >= safeLead) ? 0 : label.Sum;
            label.Age = forgetsAges ? 0 : label.Age;
        }
    }

    /// <summary>Forgets less if any of the routes is infeasible. False if nothing changed.</summary>
    public bool LearnFrom(IEnumerable<Column> routes)
    {
        var before = (forgetsLoad, forgetsAges, safeLead);
        foreach (var route in routes)
        {
            var stops = problem.SegmentOf(route.Stops);
            forgetsLoad &= stops.Load <= problem.Capacity;
            if (!problem.Freshness.Allows(problem.Time(0, route.Stops[0]), stops))
            {
                forgetsAges = false;
                var isOutOfReach = !problem.Freshness.Allows(before.safeLead);
                safeLead = before.forgetsAges || isOutOfReach ? before.safeLead : 1.4 * before.safeLead;
            }
        }

        return before != (forgetsLoad, forgetsAges, safeLead);
    }
}
