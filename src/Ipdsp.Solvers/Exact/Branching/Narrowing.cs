namespace Ipdsp.Solvers.Exact;

/// <summary>Decides when a node's columns are thinned out by reduced cost, and how many routes are worth writing out.</summary>
internal sealed class Narrowing(Proof proof, Node node)
{
    private const long EasyPricing = 50_000;

    // Beyond this, to remove arcs takes longer than it saves.
    private const long HardPricing = 12_000_000;

    // To write a route out, and to price it until it is dropped.
    private const double SecondsPerRoute = 2.8e-6;

    // The time for a split, in exact pricings. More would pay for further cuts, and fewer not for the labels that it needs.
    private const double MostPricingsLeft = 150;
    private const double FewestPricingsLeft = 20;

    // The first rounds of cuts gain the most, however slow they are.
    private const double ShareForCuts = 0.4;

    // So many packed stops are allowed for each route that could be a column.
    private const double StopsPerColumn = 350;

    // A census may be out by some share.
    private const double Surely = 0.85;

    private readonly Network network = proof.Network;

    // Cuts that close a seventh of the gap halve the routes below it, and the next seventh takes about twice as long.
    private int Room => Math.Max(proof.MostEnumerated, PackedIn(3 * node.SecondsSinceFixing));

    private bool TakesCensus => network.MayPack && node.ExactWork > proof.Settings.CheapWork;

    /// <param name="gap">Between the master and the cutoff.</param>
    /// <param name="gain">Of the last round of cuts.</param>
    public bool IsWorthFixing(double gap, double gain)
    {
        // For labelling, fixing costs as much as several pricings, and removes little while the gap would pay for a few detours.
        // But slots that take hardly more work than to set them up hold so few trips that all may be written out.
        var detours = node.Source is not NgRoutes || network.Nodes <= 11 ? double.PositiveInfinity
            : node.ExactWork < 1.5 * network.WorkToSetUp * network.Graphs.Count ? 12
            : node.ExactWork < EasyPricing ? 6
            : gain < 0.5 * gap ? 2.5 : 0.5;
        var fits = TakesCensus && (node.Source as NgRoutes)?.Census?.RoutesBelow(gap) < Surely * Room;
        return fits ? gap < 0.97 * node.FixedAtGap : gap < 0.85 * node.FixedAtGap && gap < detours * proof.MeanArc;
    }

    /// <summary>Leaves the node at least the columns below the gap.</summary>
    public void Fix(Prices prices, double gap)
    {
        if (node.Source is NgRoutes routes && TakesCensus)
        {
            var counted = routes.Counted(prices, gap);
            var pays = counted.Census!.RoutesBelow(gap) <= Room || node.ExactWork < HardPricing;
            node.Source = pays ? counted.Below(prices, gap, Room) : counted;
        }
        else
        {
            node.Source = node.Source.Below(prices, gap);
        }

        (node.FixedAtGap, node.SecondsSinceFixing) = (gap, 0);
    }

    /// <summary>
    /// With time left for little more than one enumeration, makes the most of it at a gap that fits. Either a plan has only
    /// routes below that, or it costs so much more than the bound. Null if it is not the time, or the routes are too many.
    /// </summary>
    /// <param name="prices">Of the last exact pricing.</param>
    /// <param name="bound">The one that they give.</param>
    /// <param name="precision">Of a reduced cost.</param>
    /// <param name="seconds">What that pricing took.</param>
    public Node[]? Split(Prices prices, double bound, double precision, double seconds)
    {
        var (whole, share) = (proof.Cutoff - bound, proof.Settings.SplitShare);
        bool Lifts(double gap) => bound + gap >= node.Bound + (0.1 * whole);
        if (node.Source is not NgRoutes routes || !network.MayPack || !proof.HasPlan || !Lifts(0.2 * whole)
            || (share is null && !IsTimeShort(seconds)))
        {
            return null;
        }

        var room = PackedIn(proof.SecondsLeft);
        node.Source = routes = share is null ? routes.Counted(prices, whole) : routes;
        var gap = share * whole
            ?? (routes.Census!.RoutesBelow(whole) <= Surely * room ? whole : routes.Census.GapHolding(0.5 * room));
        if (!Lifts(gap) || routes.Below(prices, gap + precision, room) is not (not NgRoutes and var cheap))
        {
            return null;
        }

        proof.Note(Move.GapBranch);
        return
        [
            node.Child(cheap) with { Rows = RankOneCut.WithFullMemory(node.Rows), FixedAtGap = whole },
            node.Child(routes) with { Bound = bound + gap },
        ];
    }

    private bool IsTimeShort(double secondsPerPricing) =>
        proof.SecondsLeft / secondsPerPricing is > FewestPricingsLeft and < MostPricingsLeft
        && proof.Context.Seconds > ShareForCuts * (proof.Context.Seconds + proof.SecondsLeft);

    private int PackedIn(double seconds) => !network.MayPack ? 0 : (int)Math.Min(
        StopsPerColumn * proof.MostEnumerated / (1 + network.StopsPerRoute),
        Math.Min(seconds, proof.SecondsLeft / 2) / SecondsPerRoute);
}
