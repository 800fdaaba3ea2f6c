namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Branch and bound over one model, lowest bound first. It advances in short steps, and its bound holds between any two.
/// </summary>
internal sealed class Tree(Proof proof, Node root)
{
    // Changing nodes costs a new LP, so it stays until its node is ahead of another by this share of that one's gap.
    private const double MostLead = 0.3;

    private readonly Brancher brancher = new(proof);
    private readonly PrimalHeuristic heuristic = new(proof);
    private readonly PriorityQueue<Node, (double Bound, int Height)> open = new([(root, (root.Bound, 0))]);
    private NodeSolver? current;
    private int openOfSplits;

    // The lowest bound among the nodes that were closed or given up.
    private double leaves = double.PositiveInfinity;

    public double Bound => Math.Min(Math.Min(proof.Cutoff, leaves), LowestLive);

    /// <summary>Whether more steps could raise the bound.</summary>
    public bool IsLive => LowestLive < leaves && !proof.Closes(LowestLive);

    /// <summary>Whether the pool of a <see cref="CostSplit"/> is still open, which has left no time for other work.</summary>
    public bool HasOpenSplit => IsLive && (openOfSplits > 0 || current is { Node.IsOfSplit: true });

    /// <summary>Whether its lowest bound is one that there is no time to raise.</summary>
    public bool IsOutOfReach => IsLive && current is null && open.Peek().IsOutOfReach;

    private double LowestOpen => open.TryPeek(out var node, out _) ? node.Bound : double.PositiveInfinity;

    private double LowestLive => Math.Min(LowestOpen, current?.Node.Bound ?? double.PositiveInfinity);

    /// <summary>Branch, price and cut over routes.</summary>
    public static Tree OverRoutes(Proof proof, ArcSet[] arcs)
    {
        var ranking = new Ranking(proof.Network.Nodes, Math.Max(proof.Network.CheapestStep, proof.Bound));
        return Over(proof, new NgRoutes(proof, new Labeller(proof), ranking, arcs), []);
    }

    /// <summary>Branch and cut over links, which is weaker but does not mind how long the routes are.</summary>
    public static Tree OverArcs(Proof proof, ArcSet arcs) => Over(
        proof,
        ColumnPool.OfLinks(proof.Network, arcs),
        proof.Network.IsSymmetric ? [] : Enumerable.Range(1, proof.Network.Nodes - 1).Select(DegreeRow.Balance));

    public void Step()
    {
        current ??= SolverOf(Pop());
        var (node, children) = (current.Node, current.Step());
        if (children is null)
        {
            if (!proof.HasPlan || node.Bound - LowestOpen < MostLead * (proof.CutoffOf(node) - LowestOpen) || open.Count == 0)
            {
                return;
            }

            current.Suspend();
        }

        current = null;
        leaves = children is [] ? Math.Min(leaves, node.Bound) : leaves;
        if (children is [var fewer, var more] && !proof.HasPlan)
        {
            // Dive for a first plan.
            Push(fewer);
            current = SolverOf(more);
            return;
        }

        Array.ForEach(children ?? [node], Push);
    }

    private static Tree Over(Proof proof, IColumnSource source, IEnumerable<Row> rows) => new(proof, new Node
    {
        Source = source,
        Rows = [.. proof.RootRows(), .. rows],
        Columns = [.. proof.BestColumns()],
        MostPartitioned = proof.Settings.MostPartitioned,
        VisitDuals = GuessDuals(proof.Network, Math.Min(proof.Scale, proof.Cutoff)),
    });

    // A plan's cost, shared out partly by head and mostly by the room that each order takes.
    private static double[] GuessDuals(Network network, double cost)
    {
        double[] weights = [0, .. Enumerable.Range(1, network.Nodes - 1).Select(node => network.VehicleBound.Share(node) + 0.02)];
        var perWeight = cost / weights.Sum();
        return Array.ConvertAll(weights, weight => weight * perWeight);
    }

    private NodeSolver SolverOf(Node node) =>
        new(proof, node, brancher, heuristic, bound => open.UnorderedItems.Count(other => other.Element.Bound < bound));

    private void Push(Node node)
    {
        openOfSplits += node.IsOfSplit ? 1 : 0;
        open.Enqueue(node, (node.Bound, -node.Depth));
    }

    private Node Pop()
    {
        openOfSplits -= open.Peek().IsOfSplit ? 1 : 0;
        return open.Dequeue();
    }
}
