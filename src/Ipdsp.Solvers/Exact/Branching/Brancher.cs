namespace Ipdsp.Solvers.Exact;

/// <summary>Strong branching: of some likely choices, the one whose two sides raise the restricted master most.</summary>
internal sealed class Brancher(Proof proof)
{
    private const int ProbeSteps = 40;

    // How well each choice did when it was last probed.
    private readonly Dictionary<Choice, double> history = [];

    /// <summary>Splits a node in two. The child that asks for more comes last.</summary>
    public Node[] Split(Node node, Flows flows, MasterLp master)
    {
        var candidates = Candidates(node, flows, node.Source is NgRoutes ? 16 : node.Depth < 4 ? 12 : 6);
        if (candidates.Count == 0)
        {
            return [];
        }

        var (value, gap) = (master.Value, proof.Cutoff - master.Value);

        // A narrow box stands in for the columns that pricing would add.
        master.Confine(new DualBox(node.VisitDuals, proof.Scale * (node.Source is NgRoutes ? 0.1 / proof.Network.Nodes : 1)));
        double Gain(double child) => Math.Max(Math.Min(child - value, gap), 1e-4 * gap) / gap;
        var (chosen, best) = (candidates[0], 0.0);
        var isSolved = master.Solve();
        foreach (var candidate in candidates.TakeWhile(_ => isSolved && best < 1 && !proof.MustStop))
        {
            var (down, up) = master.Probe(candidate.Choice.AsRow(), candidate.Value, ProbeSteps);
            var score = history[candidate.Choice] = Gain(down) * Gain(up);
            (chosen, best) = score > best ? (candidate, score) : (chosen, best);
        }

        proof.Note(chosen.Choice.Move);
        return chosen.Choice.Split(node, chosen.Value);
    }

    private static double Doubt(double value) => Math.Abs(value - Math.Round(value));

    // Half have done well before. The others are the likeliest of each kind in turn; of links, the long and doubtful.
    private List<(Choice Choice, double Value)> Candidates(Node node, Flows flows, int count)
    {
        double Length(Link link) =>
            Math.Min(proof.Network.Roads.Cost(link.From, link.To), proof.Cutoff) + proof.Network.CheapestStep;
        var links = flows.ByLink.OrderByDescending(used => Doubt(used.Value) * Math.Sqrt(Length(used.Key)))
            .Select((Choice Choice, double Value) (used) => (new LinkChoice(used.Key), used.Value));
        var fractional = proof.Choices(node, flows).Prepend(links)
            .SelectMany(kind => kind.Where(each => Flows.IsFractional(each.Value)).Index())
            .OrderBy(ranked => ranked.Index).Select(ranked => ranked.Item).ToList();
        var proven = fractional.Where(each => history.ContainsKey(each.Choice))
            .OrderByDescending(each => history[each.Choice] * Doubt(each.Value)).Take(count / 2);
        return [.. proven.Union(fractional).Take(count)];
    }
}
