namespace Ipdsp.Solvers.Exact;

/// <summary>Decides when a node's columns are thinned out by reduced cost, and how many routes are worth writing out.</summary>
internal sealed class ReducedCostFixing(Proof proof, Node node)
{
    // Below this work, to remove arcs costs so little that it is tried at a wider gap.
    private const long EasyPricing = 50_000;

    // Beyond this, to remove arcs takes longer than it saves.
    private const long HardPricing = 12_000_000;

    // The gap must have shrunk to such a share since the last time. Sooner removes too few for the work, unless all may then be
    // written out, or they are packed and slow to price.
    private const double ShrunkTo = 0.85;
    private const double ShrunkToIfPacked = 0.93;
    private const double ShrunkToIfAllFit = 0.97;

    // The widest gap at which it pays to fix, in mean arcs: the cheaper the pricing and the slower the cuts, the wider.
    private const double DetoursInSlots = 12;
    private const double DetoursIfEasy = 6;
    private const double DetoursIfCutsAreSlow = 2.5;
    private const double DetoursIfCutsAreFast = 0.5;

    private readonly Network network = proof.Network;

    // Cuts that close a seventh of the gap halve the routes below it, and the next seventh takes about twice as long.
    private int MostRoutes => Math.Max(proof.MostEnumerated, PoolCapacity.Within(proof, 3 * node.SecondsSinceFixing));

    private bool EstimatesPool => network.MayPack && node.ExactWork > proof.Settings.CheapWork;

    /// <param name="gap">Between the master and the cutoff.</param>
    /// <param name="gain">Of the last round of cuts.</param>
    public bool IsWorthFixing(double gap, double gain)
    {
        // For labelling, fixing costs as much as several pricings, and removes little while the gap would pay for a few detours.
        // But slots that take hardly more work than to set them up hold so few trips that all may be written out.
        var detours = !node.Source.IsLabelled || network.Nodes <= 11 ? double.PositiveInfinity
            : node.ExactWork < 1.5 * network.WorkToSetUp * network.Graphs.Count ? DetoursInSlots
            : node.ExactWork < EasyPricing ? DetoursIfEasy
            : gain < 0.5 * gap ? DetoursIfCutsAreSlow : DetoursIfCutsAreFast;
        var fits = EstimatesPool && (node.Source as NgRoutes)?.Estimate?.RoutesBelow(gap) < PoolEstimate.SafeShare * MostRoutes;
        var share = fits ? ShrunkToIfAllFit : node.Source is PackedPool ? ShrunkToIfPacked : ShrunkTo;
        return gap < share * node.FixedAtGap && (fits || gap < detours * proof.MeanArc);
    }

    /// <summary>Leaves the node at least the columns below the gap.</summary>
    public void Fix(Prices prices, double gap)
    {
        if (node.Source is NgRoutes routes && EstimatesPool)
        {
            var counted = routes.Counted(prices, gap);
            var pays = counted.Estimate!.RoutesBelow(gap) <= MostRoutes || node.ExactWork < HardPricing;
            node.Source = pays ? counted.Below(prices, gap, MostRoutes) : counted;
        }
        else
        {
            node.Source = node.Source.Below(prices, gap);
        }

        (node.FixedAtGap, node.SecondsSinceFixing) = (gap, 0);
    }
}
