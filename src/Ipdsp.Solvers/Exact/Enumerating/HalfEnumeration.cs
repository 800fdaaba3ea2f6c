namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Grows the elementary paths of one direction, one stop at a time, and only while a label of the other direction can complete
/// them within the gap. A head ends at its first node beyond halfway, or at the depot; its cuts and its path leave that node to
/// the tail. A tail begins at any node that is not before halfway.
/// </summary>
internal sealed class HalfEnumeration(
    Labeller labeller, ArcSet arcs, VisitBits visits, Ranking ranking, PathBucket arrivals, bool isForward, double gap)
{
    private readonly Halves halves = new(arcs.Successors.Length);
    private readonly (LabelStore Ceilings, LabelStore Completions) stores = labeller.ConfineTo(isForward, gap);

    // By the node to which they lead. Those to one node are taken together, while its completions are in the cache.
    private readonly List<(int Growing, int Index)>?[] steps = new List<(int, int)>?[arcs.Successors.Length];

    /// <summary>Null if it is stopped, or there are more than <paramref name="most"/>.</summary>
    public Halves? Run(int most, HeapLimiter heap)
    {
        var origins = Array.ConvertAll(
            arcs.Graph.Origins(labeller.ReducedCosts, isForward), label => new Half(label.Used, label.Cost, 0, PathTree.Start));
        List<Growing> level =
            [new(Graph.Depot, new(origins, new ulong[origins.Length * visits.Words]), new PathKey[origins.Length])];
        if (!isForward)
        {
            halves.Add(Graph.Depot, level[0].List);
        }

        while (level.Count > 0)
        {
            ListSteps(level);
            var (longer, heldBesideHalves) = (new List<Growing>(), 0);
            for (var next = 0; next < steps.Length; next++)
            {
                if (steps[next] is { Count: > 0 } && Reach(next, level) is var growing)
                {
                    longer.AddRange(growing.Keys.Length > 0 ? [growing] : []);
                    heldBesideHalves += isForward ? growing.Keys.Length : 0;
                    heap.CollectIfDue();
                    if (halves.Count + heldBesideHalves > most || labeller.MustStop())
                    {
                        return null;
                    }
                }
            }

            level = longer;
        }

        return halves;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListSteps(List<Growing> level)
    {
        Array.ForEach(steps, toNode => toNode?.Clear());
        foreach (var (place, (node, (paths, words), _)) in level.Index())
        {
            for (var index = 0; index < paths.Length; index++)
            {
                var label = paths[index].AsLabel();
                foreach (var (next, _, _) in labeller.OutArcs.Open(arcs, stores.Ceilings, node, int.MaxValue, new(in label)))
                {
                    if (!VisitBits.Holds(visits.Of(words, index), next) && (isForward || next != Graph.Depot))
                    {
                        (steps[next] ??= []).Add((place, index));
                    }
                }
            }
        }
    }

    // Adds the halves that end at a node, and returns the paths that go on from there.
    private Growing Reach(int next, List<Growing> level)
    {
        TakeSteps(next, level);
        bool IsHead(Half path) => isForward && (next == Graph.Depot || !labeller.IsInFirstHalf(path.AsLabel()));
        var (list, keys) = arrivals.Where(path => !IsHead(path));
        for (var index = 0; index < keys.Length; index++)
        {
            ref var path = ref list.Halves[index];
            path = path with
            {
                Cost = path.Cost + visits.Count(visits.Of(list.Words, index), next),
                PathId = halves.PathTree.Add(path.PathId, next),
            };
        }

        halves.Add(next, isForward ? arrivals.Where(IsHead).List : list);
        return new(next, list, keys);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeSteps(int next, List<Growing> level)
    {
        arrivals.Clear();
        var (reduced, grown) = (labeller.ReducedCosts, default(Label));
        Span<ulong> visited = stackalloc ulong[visits.Words];
        foreach (var (place, index) in steps[next]!)
        {
            var (node, (paths, words), keys) = level[place];
            var (label, (from, to), limit) = (paths[index].AsLabel(), isForward ? (node, next) : (next, node), gap);
            if (!arcs.Graph.Resources.StepOf(node, next, isForward).Take(label.Used, out grown.Used)
                || !(isForward || labeller.IsInSecondHalf(grown)))
            {
                continue;
            }

            reduced.WorkPenalty.Pay(label, reduced.Arcs[from, to], to, ref grown);
            visits.ToLabel(visits.Of(words, index), next, ref grown);
            if (stores.Completions.Complete(next, grown, ref limit, wantsBest: false) >= 0)
            {
                visits.Of(words, index).CopyTo(visited);
                VisitBits.Mark(visited, next);
                var key = new PathKey(keys[index].Rank + ranking.Ranks[from, to], keys[index].Hash ^ ranking.Signatures[next]);
                arrivals.Add(new(grown.Used, grown.Cost, grown.Work, label.PathId), key, visited);
            }
        }
    }

    private sealed record Growing(int Node, HalfList List, PathKey[] Keys);
}
