namespace Ipdsp.Solvers.Exact;

/// <summary>Splits a node in two. The child that asks for more comes last.</summary>
internal sealed class Brancher(Proof proof)
{
    // How well each link did when it was last probed.
    private readonly Dictionary<Link, double> history = [];

    public Node[] OnVehicles(Node node, double vehicles)
    {
        proof.Note(Move.VehicleBranch);
        var fewer = (int)Math.Floor(vehicles);
        return
        [
            Child(node, DegreeRow.Fleet(double.NegativeInfinity, fewer)) with { MostVehicles = fewer },
            Child(node, DegreeRow.Fleet(fewer + 1, double.PositiveInfinity)),
        ];
    }

    /// <summary>Strong branching: of some likely links, the one whose two sides raise the restricted master most.</summary>
    public Node[] OnLink(Node node, Flows flows, MasterLp master)
    {
        proof.Note(Move.LinkBranch);
        var candidates = Candidates(flows, node.Source is NgRoutes ? 16 : node.Depth < 4 ? 12 : 6);
        var (value, gap) = (master.Value, proof.Cutoff - master.Value);

        // A narrow box stands in for the columns that pricing would add.
        master.Confine(new DualBox(node.VisitDuals, proof.Scale * (node.Source is NgRoutes ? 0.1 / proof.Network.Nodes : 1)));
        double Gain(double child) => Math.Max(Math.Min(child - value, gap), 1e-4 * gap) / gap;

        var (link, best) = (candidates[0], 0.0);
        foreach (var candidate in candidates.TakeWhile(_ => best < 1 && !proof.MustStop))
        {
            if (master.Probe(candidate, flows.ByLink[candidate], proof.SecondsLeft) is var (down, up))
            {
                var score = history[candidate] = Gain(down) * Gain(up);
                (link, best) = score > best ? (candidate, score) : (link, best);
            }
        }

        var flow = flows.ByLink[link];
        return
        [
            flow < 1
                ? node with { Source = node.Source.Without(link), Depth = node.Depth + 1 }
                : Child(node, LinkRow.AtMost(link, 1)),
            Child(node, LinkRow.AtLeast(link, Math.Ceiling(flow))),
        ];
    }

    private static Node Child(Node node, Row decision) => node with { Rows = [.. node.Rows, decision], Depth = node.Depth + 1 };

    private List<Link> Candidates(Flows flows, int count)
    {
        double Doubt(Link link) => Math.Abs(flows.ByLink[link] - Math.Round(flows.ByLink[link]));
        double Length(Link link) => proof.Network.Problem.Cost(link.From, link.To) + proof.Network.CheapestStep;

        var fractional = flows.ByLink.Keys.Where(link => Flows.IsFractional(flows.ByLink[link])).ToList();
        var proven = fractional.Where(history.ContainsKey).OrderByDescending(link => history[link] * Doubt(link)).Take(count / 2);
        return [.. proven.Union(fractional.OrderByDescending(link => Doubt(link) * Math.Sqrt(Length(link)))).Take(count)];
    }
}
