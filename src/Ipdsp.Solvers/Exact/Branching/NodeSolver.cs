namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Works on one node in short steps: generate columns, fix by reduced cost, cut, and branch when cuts stop paying.
/// </summary>
internal sealed class NodeSolver(Proof proof, Node node, Brancher brancher, Scout scout) : IDisposable
{
    private const long EasyPricing = 50_000;
    private const long HardPricing = 150_000_000;
    private const int LargestGrownNeighbourhood = 24;

    private readonly Relaxation relaxation = new(proof, node);
    private readonly Network network = proof.Network;
    private double boundAtLastRound = double.NegativeInfinity;
    private int rounds;
    private int stalls;

    public Node Node => node;

    private MasterLp Master => relaxation.Master;

    /// <summary>
    /// Null while there is more to do; then the children. A node that ends without children keeps its bound for good.
    /// </summary>
    public Node[]? Step()
    {
        var generation = relaxation.Iterate();
        if (proof.Closes(node.Bound) || proof.MustStop)
        {
            return [];
        }

        return (generation, relaxation.Solution) switch
        {
            (Generation.Going, _) => null,
            (Generation.Converged, var (duals, prices, flows)) =>
                flows.IsIntegral ? Settle(flows) : Tighten(duals, prices, flows),
            _ => Retreat(),
        };
    }

    public void Suspend() => relaxation.Save();

    public void Dispose() => relaxation.Dispose();

    // An integral flow is a plan, or else it has a loop, a spoiled trip, or routes that return to a customer.
    private Node[]? Settle(Flows flows)
    {
        var trips = flows.Trips();
        int[][] plan = [.. trips.Select(trip => SpoiledPaths.Orient(network, trip)).OfType<int[]>()];
        if (network.Problem.IsPlan(plan))
        {
            proof.Context.Offer(plan);
            return [];
        }

        if (node.Source is NgRoutes routes)
        {
            relaxation.Save();
            return Learn(routes, flows, Neighbourhoods.Largest) ? Resume() : [];
        }

        var spoiled = trips.Where(trip => SpoiledPaths.Orient(network, trip) is null)
            .Select(trip => SpoiledPaths.CutOff(network, trip));
        return Add(Move.CapacityCuts, CapacitySeparator.Separate(network, flows, most: 20)) || Add(Move.PathCuts, [.. spoiled])
            ? null
            : [];
    }

    private Node[]? Tighten(Duals duals, Prices prices, Flows flows)
    {
        var gap = proof.Cutoff - relaxation.LastBound;
        var gain = relaxation.LastBound - boundAtLastRound;
        boundAtLastRound = relaxation.LastBound;
        stalls += gain < 0.02 * gap ? 1 : 0;
        relaxation.Save();
        node.Rows =
            [.. node.Rows.Where((row, i) => !row.IsCut || duals.Rows[i] != 0 || (row is ArcRow && flows.Excess(row) > -1e-6))];
        if (Flows.IsFractional(flows.Vehicles) && network.Problem.FixedCost > 0)
        {
            return brancher.OnVehicles(node, flows.Vehicles);
        }

        if (IsWorthFixing(gap, gain))
        {
            var wasLabelled = node.Source is NgRoutes;
            (node.Source, node.FixedAtGap) = (node.Source.Below(prices, gap + Master.Precision), gap);
            if (IsCovered(prices))
            {
                node.Bound = proof.Cutoff;
                return [];
            }

            if (wasLabelled && node.Source is ColumnPool)
            {
                return ResumeOverPool();
            }
        }

        if (gain < 0.1 * gap && node.Source is NgRoutes routes)
        {
            scout.LookForPlans(node, routes, prices, relaxation.LastBound);
        }

        if (SetPartitioning.TrySolve(proof, node) && proof.Closes(node.Bound))
        {
            return [];
        }

        if (stalls < (node.Depth < 2 ? 4 : 2) && rounds++ < proof.Settings.MostCutRounds && Cut(flows))
        {
            return null;
        }

        return Flows.IsFractional(flows.Vehicles)
            ? brancher.OnVehicles(node, flows.Vehicles)
            : brancher.OnLink(node, flows, Master);
    }

    // For labelling, fixing costs as much as several pricings, and removes little while the gap would pay for a few detours.
    private bool IsWorthFixing(double gap, double gain)
    {
        var detours = node.Source is ColumnPool || network.Nodes <= 11 ? double.PositiveInfinity
            : node.ExactWork < EasyPricing ? 6
            : gain < 0.5 * gap ? 2.5 : 0.5;
        return gap < 0.85 * node.FixedAtGap && gap < detours * proof.MeanArc;
    }

    private bool IsCovered(Prices prices)
    {
        if (node.Source is not ColumnPool { HoldsRoutes: true, Columns: var routes } || routes.Count > node.MostCovered)
        {
            return false;
        }

        proof.Note(Move.Cover);
        node.MostCovered = routes.Count / 3;
        return ExactCover.Exhausts(proof, routes, prices, relaxation.LastBound, node.MostVehicles);
    }

    private Node[]? ResumeOverPool()
    {
        proof.Note(Move.Enumeration);
        node.Rows = [.. node.Rows.Select(row => row is SubsetRowCut cut ? cut.WithFullMemory() : row)];
        (stalls, boundAtLastRound) = (0, double.NegativeInfinity);
        return Resume();
    }

    private bool Cut(Flows flows)
    {
        var hasGrown = node.Source is NgRoutes routes && node.ExactWork < HardPricing
            && Learn(routes, flows, LargestGrownNeighbourhood);
        var capacityCuts = CapacitySeparator.Separate(network, flows, most: 30);
        var room = node.Source switch
        {
            ColumnPool { HoldsRoutes: true } => 30 + (network.Nodes / 5),
            NgRoutes when node.ExactWork < HardPricing && (stalls > 0 || capacityCuts.Count < 5) =>
                Math.Min(30, node.MostSubsetRows - node.Rows.Count(row => row is SubsetRowCut)),
            _ => 0,
        };
        List<Row> subsetRows = room <= 0 ? []
            : [.. SubsetRowSeparator.Separate(network, flows, room)
                .Select(cut => node.Source is NgRoutes ? cut : cut.WithFullMemory())];
        if (!hasGrown && capacityCuts.Count + subsetRows.Count == 0)
        {
            return false;
        }

        // Labelling has a bit for only so many cuts; the pools can afford to keep idle rows, and with them the basis.
        if (node.Source is NgRoutes || Master.Rows.Count > node.Rows.Length + 60)
        {
            relaxation.Reload();
        }

        Add(Move.CapacityCuts, capacityCuts);
        Add(Move.SubsetRowCuts, subsetRows);
        return true;
    }

    private bool Learn(NgRoutes routes, Flows flows, int largestNeighbourhood)
    {
        var hasLearnt = routes.LearnFrom(flows.Support.ConvertAll(used => used.Column), largestNeighbourhood);
        if (hasLearnt)
        {
            proof.Note(Move.TighterLabels);
        }

        return hasLearnt;
    }

    private bool Add(Move move, List<Row> cuts)
    {
        cuts.ForEach(Master.Add);
        if (cuts.Count > 0)
        {
            proof.Note(move);
        }

        return cuts.Count > 0;
    }

    // Pricing ran out of room, or the LP failed. Half of the subset-row cuts go; with none left the node is given up.
    private Node[]? Retreat()
    {
        relaxation.Save();
        var subsetRows = node.Rows.OfType<SubsetRowCut>().ToList();
        node.MostSubsetRows = subsetRows.Count / 2;
        node.Rows = [.. node.Rows.Except(subsetRows.Skip(node.MostSubsetRows))];
        return subsetRows.Count > 0 ? Resume() : [];
    }

    private Node[]? Resume()
    {
        relaxation.Reload();
        return null;
    }
}
