namespace Ipdsp.Solvers.Exact;

/// <summary>
/// What a route pays for the rank-1 cuts of limited memory, at given duals. Each node has a word for the remainders of the
/// cuts that are remembered there, the dearest first.
/// </summary>
internal sealed class Penalties
{
    private readonly CutWord[] words;
    private readonly CutMasks[] masks;

    // Few arcs are in any memory, so an arc has only the place of its mapping. The first keeps nothing.
    private readonly ArcMatrix<int> places;
    private readonly List<BitMapping> mappings = [default];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Penalties(int nodes, List<(RankOneCut Cut, double Amount)> cuts)
    {
        (Cuts, words, masks, places) = (cuts, new CutWord[nodes], new CutMasks[nodes], new(cuts.Count == 0 ? 0 : nodes));
        var bits = new ulong[nodes];
        foreach (var (cut, amount) in cuts)
        {
            foreach (var node in cut.Memory!.Nodes)
            {
                bits[node] = words[node].Add(cut.Multipliers, amount);
            }

            foreach (var (node, share) in cut.Multipliers.Members)
            {
                masks[node] = masks[node].With(bits[node], share, cut.Multipliers.Parts);
            }

            foreach (var (from, to) in cut.Memory.Arcs)
            {
                ref var place = ref places[from, to];
                if (place == 0)
                {
                    place = mappings.Count;
                    mappings.Add(default);
                }

                mappings[place] = mappings[place].With(bits[from], bits[to]);
            }
        }
    }

    /// <summary>In the order of their bits at each node.</summary>
    public List<(RankOneCut Cut, double Amount)> Cuts { get; }

    public ref readonly CutWord this[int node] => ref words[node];

    /// <summary>The cuts that are remembered along an arc.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BitMapping Along(int from, int to) => places.Nodes == 0 ? default : mappings[places[from, to]];

    /// <summary>Counts a visit in a route's remainders, and gives what it pays for that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Visit(int node, ref ulong remainders) => words[node].Sum(masks[node].Count(ref remainders));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(int[] path)
    {
        var (sum, remainders) = (0.0, 0UL);
        for (var i = 1; i < path.Length && places.Nodes > 0; i++)
        {
            remainders = Along(path[i - 1], path[i]).Of(remainders);
            sum += Visit(path[i], ref remainders);
        }

        return sum;
    }
}
