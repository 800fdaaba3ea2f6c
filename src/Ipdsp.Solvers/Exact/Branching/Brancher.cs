using Candidate = (Ipdsp.Solvers.Exact.Choice Choice, double Value);

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Strong branching: of some likely choices, the one whose two sides raise the bound most. Each is tried for a few steps on the
/// restricted master. Where routes come from labels, the best few are then tried with heuristic pricing.
/// </summary>
internal sealed class Brancher(Proof proof)
{
    // More choices tried, and more steps for each, give a smaller tree in more time. That pays where nodes are dear: with labels,
    // and near the root of a pool.
    private const int ProbedWithLabels = 40;
    private const int ProbedNearRoot = 12;
    private const int ProbedDeep = 6;
    private const int ProbeSteps = 40;
    private const int Finalists = 4;

    // How well each choice did when it was last probed.
    private readonly Dictionary<Choice, double> history = [];

    /// <summary>Splits a node in two. The child that asks for more comes last.</summary>
    public Node[] Split(Node node, Flows flows, MasterLp master)
    {
        var isLabelled = node.Source.IsLabelled;
        var candidates = Candidates(node, flows, isLabelled ? ProbedWithLabels : node.Depth < 4 ? ProbedNearRoot : ProbedDeep);
        if (candidates.Count == 0)
        {
            return [];
        }

        var gains = new Gains(master.Value, proof.CutoffOf(node) - master.Value);

        // A narrow box stands in for the columns that pricing would add.
        master.Confine(node.VisitDuals, proof.Scale * (isLabelled ? 0.1 / proof.Network.Nodes : 1));
        var probed = master.Solve() ? Probe(candidates, master, gains) : [];
        var chosen = isLabelled && proof.HasPlan && probed.Count > 1 ? BestWithPricing([.. probed.Take(Finalists)], node, gains)
            : probed.FirstOrDefault(candidates[0]);
        proof.Note(chosen.Choice.Move);
        return chosen.Choice.Split(node, chosen.Value);
    }

    // Half have done well before. The others are the likeliest of each kind in turn; of links, the long and fractional.
    private List<Candidate> Candidates(Node node, Flows flows, int count)
    {
        double Length(Link link) =>
            Math.Min(proof.Network.Roads.Cost(link.From, link.To), proof.Cutoff) + proof.Network.CheapestStep;
        var links = flows.ByLink.OrderByDescending(used => Flows.Fractionality(used.Value) * Math.Sqrt(Length(used.Key)))
            .Select(Candidate (used) => (new LinkChoice(used.Key), used.Value));
        var sets = CapacitySeparator.FractionalSets(proof.Network, flows)
            .Select(members => new SetChoice(members, proof.Network.Nodes))
            .Select(Candidate (set) => (set, flows.ValueOf(set.AsRow())));
        var fractional = proof.Choices(node, flows).Prepend(sets).Prepend(links)
            .SelectMany(kind => kind.Where(each => Flows.IsFractional(each.Value)).Index())
            .OrderBy(ranked => ranked.Index).Select(ranked => ranked.Item).ToList();
        var proven = fractional.Where(each => history.ContainsKey(each.Choice))
            .OrderByDescending(each => history[each.Choice] * Flows.Fractionality(each.Value)).Take(count / 2);
        return [.. proven.Union(fractional).Take(count)];
    }

    // The best first.
    private List<Candidate> Probe(List<Candidate> candidates, MasterLp master, Gains gains)
    {
        var (probed, best) = (0, 0.0);
        for (; probed < candidates.Count && best < 1 && !proof.MustStop; probed++)
        {
            var (choice, value) = candidates[probed];
            var (down, up) = master.Probe(choice.AsRow(), value, ProbeSteps);
            best = Math.Max(best, history[choice] = gains.Of(down) * gains.Of(up));
        }

        return [.. candidates.Take(probed).OrderByDescending(each => history[each.Choice])];
    }

    private Candidate BestWithPricing(List<Candidate> finalists, Node node, Gains gains)
    {
        var (chosen, best) = (finalists[0], 0.0);
        foreach (var finalist in finalists.TakeWhile(_ => !proof.MustStop))
        {
            var score = 1.0;
            foreach (var child in finalist.Choice.Split(node, finalist.Value))
            {
                score *= score > best ? gains.Of(new ColumnGeneration(proof, child).Estimate(gains.ValueAt(best / score))) : 0;
            }

            (chosen, best) = score > best ? (finalist, score) : (chosen, best);
        }

        return chosen;
    }

    /// <summary>Measures a child's value by the share of its parent's gap that it closes.</summary>
    private readonly record struct Gains(double Value, double Gap)
    {
        public double Of(double child) => Math.Max(Math.Min(child - Value, Gap), 1e-4 * Gap) / Gap;

        public double ValueAt(double gain) => Value + (gain * Gap);
    }
}
