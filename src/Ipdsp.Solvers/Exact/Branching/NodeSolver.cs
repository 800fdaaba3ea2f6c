namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Works on one node in short steps: generate columns, fix by reduced cost, cut, and branch when cuts stop paying.
/// </summary>
internal sealed class NodeSolver(
    Proof proof, Node node, Brancher brancher, PrimalHeuristic heuristic, Func<double, int> openBelow)
{
    // A round that closes less of the gap makes it worth looking for a better plan, which may be what keeps the gap wide.
    private const double SlowGain = 0.1;

    // Larger neighbourhoods forbid more cycles, and leave fewer labels dominated.
    private const int LargestGrownNeighbourhood = 32;

    // Each such round spares an exact pricing, and may cut a solution that pricing would have changed.
    private const int MostRoundsWithoutBound = 2;

    // Capacity cuts cost the labels nothing, so rank-1 cuts wait until a round finds fewer than a few of them.
    private const int MostCapacityCuts = 30;
    private const int FewCapacityCuts = 5;

    // A row on a day's times that is within this of its limit comes back soon if it is dropped, and costs pricing nothing.
    private const double NearlyTight = 0.15;

    // To drop idle rows takes a new master, which pays only beyond so many.
    private const int MostIdleRows = 60;

    // The share of the master's value by which the bound may trail it, which is lost if time runs out in the next rounds.
    private const double MostLag = 0.05;

    private readonly ColumnGeneration generation = new(proof, node);
    private readonly ReducedCostFixing fixing = new(proof, node);
    private readonly CostSplit costSplit = new(proof, node, openBelow);
    private readonly Network network = proof.Network;
    private double boundAtLastRound = double.NegativeInfinity;
    private int rounds;
    private int stalls;
    private int roundsWithoutBound;
    private bool wantsBound;

    public Node Node => node;

    private MasterLp Master => generation.Master;

    private List<RankOneCut> RankOneCuts => [.. node.Rows.OfType<RankOneCut>()];

    // A round that closes less of the gap than this has stalled. Without labels, in a pool or the arc model, to branch
    // costs little and more rows slow the LP.
    private double Stall => node.Source.IsLabelled ? 0.02 : 0.08;

    // Labels that take more work get no more cuts or memory. Shortly before a split, few pricings are left to pay for those.
    private long HardPricing => costSplit.IsNear ? 250_000_000 : 100_000_000;

    private int MostStalls => node.Depth < 2 && !node.Source.IsEnumerated ? 4 : 2;

    /// <summary>What is left between the master and the cutoff, and what the master has gained in this round.</summary>
    private (double Gap, double Gain) Progress => (proof.CutoffOf(node) - Master.Value, Master.Value - boundAtLastRound);

    /// <summary>
    /// Null while there is more to do; then the children. A node that ends without children keeps its bound for good.
    /// </summary>
    public Node[]? Step()
    {
        var started = proof.Context.Seconds;
        var status = generation.Iterate(wantsBound);
        node.SecondsSinceFixing += proof.Context.Seconds - started;
        if (proof.Closes(node.Bound) || proof.MustStop)
        {
            return [];
        }

        return (status, generation.Solution) switch
        {
            (Pricing.Going, _) => null,
            (Pricing.Settled, var (duals, _, flows)) => CutOn(duals, flows),
            (Pricing.Converged, var (duals, prices, flows)) =>
                proof.IsWhole(flows) ? Settle(flows) : Tighten(duals, prices, flows),
            _ => DropRankOneCuts(),
        };
    }

    public void Suspend() => generation.Save();

    // Routes that return to a customer, or that labels took for feasible, are first of all the labels' to forbid.
    private Node[]? Settle(Flows flows)
    {
        generation.Save();
        if (node.Source is NgRoutes routes && Learn(routes, flows, Neighbourhoods.Largest))
        {
            return Resume();
        }

        var (cuts, children) = proof.Settle(node, flows);
        Master.Add(cuts);
        return cuts.Count > 0 ? null : children;
    }

    // Exact pricing takes most of the time, and the next cuts would undo its work. So it waits until a bound is of use.
    private Node[]? CutOn(Duals duals, Flows flows)
    {
        var (gap, gain) = Progress;
        if (++roundsWithoutBound > MostRoundsWithoutBound || fixing.IsWorthFixing(gap, gain)
            || (stalls + 1 >= MostStalls && gain < Stall * gap) || proof.SplitsFleetFirst(node, flows)
            || costSplit.IsNear || Master.Value - node.Bound > MostLag * Master.Value)
        {
            wantsBound = true;
            return null;
        }

        EndRound(duals, flows);
        wantsBound = !Cut(flows);
        return null;
    }

    // A fractional solution: first make the node smaller, then try to end it without branching, and last cut or branch.
    private Node[]? Tighten(Duals duals, Prices prices, Flows flows)
    {
        var (gap, gain) = EndRound(duals, flows);
        (wantsBound, roundsWithoutBound) = (false, 0);
        if (proof.SplitsFleetFirst(node, flows))
        {
            return SplitFleet(flows);
        }

        if (SplitByCost(prices, wouldBranch: false) is { } children)
        {
            return children;
        }

        if (fixing.IsWorthFixing(gap, gain))
        {
            var wasLabelled = node.Source.IsLabelled;
            fixing.Fix(prices, proof.CutoffOf(node) - generation.LastBound + Master.Precision);
            if (IsCovered(prices))
            {
                node.Bound = proof.Cutoff;
                return [];
            }

            if (wasLabelled && !node.Source.IsLabelled)
            {
                return ResumeOverPool();
            }
        }

        return IsClosedByPlans(prices, isStalling: gain < SlowGain * gap) ? [] : CutOrBranch(prices, flows);
    }

    /// <summary>Saves the master without its idle cuts, and measures what the last round has gained.</summary>
    private (double Gap, double Gain) EndRound(Duals duals, Flows flows)
    {
        var (gap, gain) = Progress;
        boundAtLastRound = Master.Value;
        stalls += gain < Stall * gap ? 1 : 0;
        generation.Save();
        bool IsTight(Row row) => row is not RankOneCut && flows.Excess(row) > (row is GraphRow ? -NearlyTight : -1e-6);
        node.Rows = [.. node.Rows.Where((row, i) => !row.IsCut || duals.Rows[i] != 0 || IsTight(row))];
        return (gap, gain);
    }

    private bool IsClosedByPlans(Prices prices, bool isStalling)
    {
        if (isStalling && node.Source is NgRoutes routes)
        {
            heuristic.LookForPlans(node, routes, prices, generation.LastBound);
        }

        return SetPartitioning.TrySolve(proof, node) && proof.Closes(node.Bound);
    }

    private Node[]? CutOrBranch(Prices prices, Flows flows) => stalls < MostStalls && Cut(flows)
        ? null
        : SplitFleet(flows) ?? SplitByCost(prices, wouldBranch: true) ?? brancher.Split(node, flows, Master);

    private Node[]? SplitByCost(Prices prices, bool wouldBranch) =>
        costSplit.Split(prices, generation.LastBound, Master.Precision, wouldBranch);

    private Node[]? SplitFleet(Flows flows)
    {
        var children = proof.SplitFleet(node, flows);
        proof.Note(Move.VehicleBranch, children is not null);
        return children;
    }

    private bool IsCovered(Prices prices)
    {
        if (node.Source is not ColumnPool { IsEnumerated: true, Columns: var routes } || routes.Count > node.MostCovered
            || !ExactCover.Suits(proof))
        {
            return false;
        }

        proof.Note(Move.Cover);
        node.MostCovered = routes.Count / 3;
        return new ExactCover(proof, node, routes, prices, generation.LastBound).Exhausts();
    }

    private Node[]? ResumeOverPool()
    {
        proof.Note(Move.Enumerated);
        node.Rows = RankOneCut.WithFullMemory(node.Rows);
        (stalls, boundAtLastRound) = (0, double.NegativeInfinity);
        return Resume();
    }

    private bool Cut(Flows flows)
    {
        if (rounds++ >= proof.Settings.MostCutRounds)
        {
            return false;
        }

        proof.Observe(node, flows);
        var isRefined = proof.Refine(node, flows);
        var hardened = node.ExactWork < HardPricing ? node.Source as NgRoutes : null;
        var hasGrown = hardened is not null && Learn(hardened, flows, LargestGrownNeighbourhood);
        var capacityCuts = CapacitySeparator.Separate(network, flows, MostCapacityCuts);
        var areRobustCutsSpent = stalls > 0 || (!isRefined && capacityCuts.Count < FewCapacityCuts);
        var rankOneCuts = node.Source.IsEnumerated ? new RankOneSeparator(network, flows).WithFullMemory()
            : hardened is null || !areRobustCutsSpent ? []
            : new RankOneSeparator(network, flows).WithLeastMemory(RankOneCuts, node.MostCutBits, node.ExactWork);
        if (!isRefined && !hasGrown && capacityCuts.Count + rankOneCuts.Count == 0)
        {
            return false;
        }

        var renewed = rankOneCuts.Select(cut => cut.Multipliers).ToHashSet();
        node.Rows = [.. node.Rows.Where(row => row is not RankOneCut cut || !renewed.Contains(cut.Multipliers))];

        // Labelling has a bit for only so many cuts; the pools can afford to keep idle rows, and with them the basis.
        if (node.Source.IsLabelled || isRefined || Master.Rows.Count > node.Rows.Length + MostIdleRows)
        {
            generation.Reload();
        }

        Master.Add([.. capacityCuts, .. rankOneCuts]);
        proof.Note(Move.CapacityCuts, capacityCuts.Count > 0);
        proof.Note(Move.RankOneCuts, rankOneCuts.Count > 0);
        return true;
    }

    private bool Learn(NgRoutes routes, Flows flows, int largestNeighbourhood) =>
        proof.Note(Move.TighterLabels, routes.LearnFrom(flows.Support.ConvertAll(used => used.Column), largestNeighbourhood));

    // Pricing ran out of room, or the LP failed. Half of the rank-1 cuts go; with none left the node is given up.
    private Node[]? DropRankOneCuts()
    {
        generation.Save();
        var rankOneCuts = RankOneCuts;
        node.MostCutBits /= 2;
        node.Rows = [.. node.Rows.Except(rankOneCuts.Skip(rankOneCuts.Count / 2))];
        return rankOneCuts.Count > 0 ? Resume() : [];
    }

    private Node[]? Resume()
    {
        generation.Reload();
        return null;
    }
}
