namespace Ipdsp.Solvers.Exact;

/// <summary>Chooses among the violated rank-1 cuts, and gives them their memories.</summary>
internal sealed class RankOneSeparator(Network network, Flows flows)
{
    // Pricing of less work can afford memories of all arcs, or of those at the members.
    private const long WorkForAll = 2_000_000;
    private const long WorkForAtMembers = 6_000_000;

    // More cuts in a round gain more, and make the LP and the labels slower. Those on the same customers gain much the same.
    private const int MostWithMemory = 50;
    private const int MostPerCustomer = 4;

    // So many of the deepest have their memories worked out for each that is taken.
    private const int CandidatesPerCut = 20;

    private readonly (int[] Stops, double Value)[] routes =
    [
        .. flows.Support.Where(used => Flows.IsFractional(used.Value) && used.Column.Stops.Length > 1)
            .Select(used => (used.Column.Stops.ToArray(), used.Value)),
    ];

    private readonly int[] uses = new int[network.Nodes];

    /// <summary>Cuts for a pool.</summary>
    public List<RankOneCut> WithFullMemory() =>
        [.. Deepest().Select(cut => cut.Key).Where(IsVaried).Take(30 + (network.Nodes / 5)).Select(cut => Taken(cut, null))];

    /// <summary>
    /// The cuts that do most for their memory. One with the shares of a present cut remembers all that that did, and is to take
    /// its place.
    /// </summary>
    /// <param name="present">The cuts that stay in the master.</param>
    /// <param name="mostBits">At one node, for old and new together.</param>
    /// <param name="work">Of the last exact pricing. The harder that was, the narrower the memories are.</param>
    public List<RankOneCut> WithLeastMemory(List<RankOneCut> present, int mostBits, long work)
    {
        var scope = work < WorkForAll ? MemoryScope.All
            : work < WorkForAtMembers ? MemoryScope.AtMembers : MemoryScope.BetweenMembers;
        var bits = new int[network.Nodes];
        present.ForEach(cut => Array.ForEach(cut.Memory!.Nodes, node => bits[node] += cut.Multipliers.Bits));
        var candidates = Deepest().Take(CandidatesPerCut * MostWithMemory)
            .Select(cut => (cut.Key, Violation: cut.Value, Arcs: ArcsWithinWholes(cut.Key)))
            .OrderByDescending(cut => cut.Violation / Math.Sqrt(cut.Arcs.Count));
        List<RankOneCut> cuts = [];
        foreach (var (shares, _, arcs) in candidates.TakeWhile(_ => cuts.Count < MostWithMemory).Where(cut => IsVaried(cut.Key)))
        {
            var former = present.Find(cut => cut.Multipliers == shares)?.Memory;
            var memory = new CutMemory(network.Nodes, shares, [.. arcs, .. former?.Arcs ?? []], scope);
            var newcomers = memory.Nodes.Except(former?.Nodes ?? []).ToList();
            if (newcomers.TrueForAll(node => bits[node] + shares.Bits <= mostBits))
            {
                newcomers.ForEach(node => bits[node] += shares.Bits);
                cuts.Add(Taken(shares, memory));
            }
        }

        return cuts;
    }

    private IEnumerable<KeyValuePair<Multipliers, double>> Deepest() => MultiplierSearch.Violated(network.Nodes, routes)
        .OrderByDescending(cut => cut.Value / Math.Sqrt(cut.Key.Members.Length));

    private bool IsVaried(Multipliers shares) => Array.TrueForAll(shares.Members, member => uses[member.Node] < MostPerCustomer);

    private RankOneCut Taken(Multipliers shares, CutMemory? memory)
    {
        Array.ForEach(shares.Members, member => uses[member.Node]++);
        return new(network.Nodes, shares, memory);
    }

    // Just those that keep the coefficients of the routes in the solution. A route may forget its visits at either end for as
    // long as that loses no whole, and needs no memory after a visit that leaves no remainder.
    private HashSet<(int From, int To)> ArcsWithinWholes(Multipliers shares)
    {
        var shareOf = shares.ByNode(network.Nodes);
        HashSet<(int, int)> arcs = [];
        foreach (var (stops, _) in routes)
        {
            var sum = 0;
            foreach (var stop in stops)
            {
                sum += shareOf[stop];
            }

            var (first, last) = sum < shares.Parts ? default : Shortest(stops, shareOf, sum - (sum % shares.Parts));
            for (var (at, gathered) = (first, 0); at < last; at++)
            {
                if ((gathered += shareOf[stops[at]]) % shares.Parts != 0)
                {
                    arcs.Add((stops[at], stops[at + 1]));
                    arcs.Add(network.IsSymmetric ? (stops[at + 1], stops[at]) : (stops[at], stops[at + 1]));
                }
            }
        }

        return arcs;
    }

    private static (int First, int Last) Shortest(int[] stops, byte[] shareOf, int wanted)
    {
        var (best, first, sum) = ((First: 0, Last: stops.Length - 1), 0, 0);
        for (var last = 0; last < stops.Length; last++)
        {
            for (sum += shareOf[stops[last]]; sum >= wanted; sum -= shareOf[stops[first++]])
            {
                best = last - first < best.Last - best.First ? (first, last) : best;
            }
        }

        return best;
    }
}
