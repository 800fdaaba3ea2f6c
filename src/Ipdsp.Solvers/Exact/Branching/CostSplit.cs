namespace Ipdsp.Solvers.Exact;

/// <summary>
/// With time left for little more than one enumeration, makes the most of it. The plans that cost less than some amount go to one
/// child, with all the routes that they can hold written out. The other child has that amount for its bound.
/// </summary>
/// <param name="openBelow">Counts the other nodes whose bounds are below an amount.</param>
internal sealed class CostSplit(Proof proof, Node node, Func<double, int> openBelow)
{
    // Times, in exact pricings.
    private const double ForLabels = 8;
    private const double ForRoundOfCuts = 20;

    // To branch and then cut on both sides takes about as long as so many rounds.
    private const int RoundsPerBranch = 6;

    // Of the time after the labels, so much goes to writing out the routes. The rest is their pool's, which is soon done
    // if it reaches only a small share of the way to the best plan.
    private const double ShareForWriting = 0.6;
    private const double ShareForWritingShort = 0.85;
    private const double ShortReach = 0.65;

    // The first rounds of cuts gain the most, however slow they are.
    private const double ShareForCuts = 0.3;

    // A trial holds this share of the routes that there is room for.
    private const double TrialShare = 0.07;

    // A smaller share of the gap is not worth a split.
    private const double LeastLift = 0.1;

    private readonly Network network = proof.Network;

    // For a split that fills the room; a guess until there has been an estimate.
    private double pricingsNeeded = 130;

    /// <summary>Whether it is so near that no round of cuts should end without a bound.</summary>
    public bool IsNear => IsPossible && IsDue(RoundsPerBranch) && !IsTooLate;

    /// <summary>Null if it is not the time, or if it would not lift the bound.</summary>
    /// <param name="prices">Of the last exact pricing.</param>
    /// <param name="bound">The one that they give.</param>
    /// <param name="precision">Of a reduced cost.</param>
    /// <param name="wouldBranch">Whether the node is done with cuts.</param>
    public Node[]? Split(Prices prices, double bound, double precision, bool wouldBranch)
    {
        var (whole, share) = (proof.Cutoff - bound, proof.Settings.SplitShare);
        var least = node.Bound - bound + (LeastLift * whole);
        bool IsTime() => share is not null || IsDue(wouldBranch ? RoundsPerBranch : 1);
        if (!IsPossible || least > 2 * LeastLift * whole || !IsTime() || (share is null && IsTooLate)
            || node.Source is not NgRoutes { Arcs: [var all] } routes)
        {
            return null;
        }

        var ends = proof.Context.Seconds + OwnSeconds;
        node.Source = routes = routes.Counted(prices, whole);
        var (estimate, room) = (routes.Estimate!, PoolCapacity.InMemory(proof));
        var fitsWhole = estimate.RoutesBelow(whole) < PoolEstimate.SafeShare * room;
        var writing = estimate.GapHolding(room) < ShortReach * whole ? ShareForWritingShort : ShareForWriting;
        double Affordable() => estimate.RoutesIn(writing * Math.Max(0, ends - proof.Context.Seconds));
        pricingsNeeded = ForLabels + (estimate.SecondsFor(PoolEstimate.SafeShare * room) / writing / node.ExactSeconds);
        var widest = Math.Min(whole, share * whole ?? estimate.GapHolding(3 * Math.Min(room, Affordable())));
        if (!(fitsWhole || IsTime()) || widest < least
            || routes.Labeller.Below(all, prices, widest + precision) is not { } arcs)
        {
            return null;
        }

        // The trial tells how fast the routes multiply, and how long each takes. It also stands in if they prove too many.
        var enumeration = routes.EnumerationAt(prices);
        var gap = Math.Min(0.8 * widest, estimate.GapHolding(TrialShare * room));
        if (enumeration.Below(arcs, gap + precision, room, isTrial: true) is not { } cheap)
        {
            return null;
        }

        estimate = estimate.Then(gap, cheap.Count) with { Seconds = enumeration.Seconds };
        var wider = Math.Min(widest, estimate.GapHolding(Math.Min(PoolEstimate.SafeShare * room, Affordable())));
        wider = wider < whole ? Trimmed(bound, wider) : whole;
        (cheap, gap) = wider > gap && enumeration.Below(arcs, wider + precision, room) is { } more ? (more, wider) : (cheap, gap);
        if (gap < least || proof.MustStop)
        {
            return null;
        }

        proof.Note(Move.GapBranch);
        var pool = node.Child(PackedPool.Of(proof, arcs, cheap, routes.Cheapest));
        return
        [
            pool with { Rows = RankOneCut.WithFullMemory(node.Rows), FixedAtGap = gap, Cutoff = bound + gap },
            node.Child(routes) with { Bound = bound + gap, IsOutOfReach = share is null },
        ];
    }

    private bool IsPossible => node.Source.IsLabelled && network.MayPack && proof.HasPlan;

    // The tree's bound rises only if the nodes beside this one get their turns.
    private double OwnSeconds => proof.SecondsLeft / (1 + openBelow(node.Bound + (2 * LeastLift * (proof.Cutoff - node.Bound))));

    private bool IsTooLate => OwnSeconds < 1.5 * ForLabels * node.ExactSeconds;

    // Whether there would not be time for it after so many more rounds of cuts.
    private bool IsDue(int rounds) => proof.Context.Seconds > ShareForCuts * (proof.Context.Seconds + proof.SecondsLeft)
        && OwnSeconds < (pricingsNeeded + (rounds * ForRoundOfCuts)) * node.ExactSeconds;

    // Where bounds are rounded up, the narrowest gap that gives the same one.
    private double Trimmed(double bound, double gap) =>
        Math.Min(gap, network.Round(bound + gap) - (0.99 * network.Grain) - bound);
}
