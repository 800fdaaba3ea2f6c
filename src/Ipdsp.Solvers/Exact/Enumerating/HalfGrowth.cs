using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// Grows the elementary paths of one direction, one stop at a time, and only while a label of the other direction can complete
/// them within the gap. A head ends at its first node beyond halfway, or at the plant; its cuts and its trail leave that node to
/// the tail. A tail begins at any node that is not before halfway.
/// </summary>
internal sealed class HalfGrowth
{
    private readonly Labeller labeller;
    private readonly ArcSet arcs;
    private readonly Visits visits;
    private readonly ArcRanks ranks;
    private readonly Arrivals arrivals;
    private readonly Halves halves;
    private readonly LabelStore ceilings;
    private readonly LabelStore completions;
    private readonly double gap;

    // By the node to which they lead. Those to one node are taken together, while its completions are in the cache.
    private readonly List<(int Growing, int Index)>?[] steps;

    public HalfGrowth(
        Labeller labeller, ArcSet arcs, Visits visits, ArcRanks ranks, Arrivals arrivals, bool isForward, double gap)
    {
        (this.labeller, this.arcs, this.visits, this.ranks, this.arrivals) = (labeller, arcs, visits, ranks, arrivals);
        ((ceilings, completions), this.gap) = (labeller.Facing(isForward, gap), gap);
        (halves, steps) = (new(arcs.Successors.Length), new List<(int, int)>?[arcs.Successors.Length]);
    }

    private bool IsForward => ceilings.IsForward;

    /// <summary>Null if it is stopped, or there are more than <paramref name="most"/>.</summary>
    public Halves? Run(int most, Sweeper sweeper)
    {
        var origins = Array.ConvertAll(
            arcs.Graph.Origins(labeller.Tariff, IsForward), origin => new Half(origin.Used, origin.Cost, 0, Trails.Start));
        List<Growing> level = [new(0, new(origins, new ulong[origins.Length * visits.Words]), new Merit[origins.Length])];
        if (!IsForward)
        {
            halves.Add(0, level[0].Bundle);
        }

        while (level.Count > 0)
        {
            ListSteps(level);
            var (longer, heldBesideHalves) = (new List<Growing>(), 0);
            for (var next = 0; next < steps.Length; next++)
            {
                if (steps[next] is { Count: > 0 } && Reach(next, level) is var growing)
                {
                    longer.AddRange(growing.Merits.Length > 0 ? [growing] : []);
                    heldBesideHalves += IsForward ? growing.Merits.Length : 0;
                    sweeper.SweepIfDue();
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
                foreach (var (next, _, _) in labeller.Exits.Open(arcs, ceilings, node, int.MaxValue, new(in label)))
                {
                    if (!Visits.Holds(visits.Of(words, index), next) && (IsForward || next != 0))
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
        bool IsHead(Half path) => IsForward && (next == 0 || !labeller.IsInFirstHalf(path.AsLabel()));
        var (bundle, merits) = arrivals.Where(path => !IsHead(path));
        for (var index = 0; index < merits.Length; index++)
        {
            ref var path = ref bundle.Halves[index];
            path = path with
            {
                Cost = path.Cost + visits.Count(visits.Of(bundle.Words, index), next),
                Trail = halves.Trails.Add(path.Trail, next),
            };
        }

        halves.Add(next, IsForward ? arrivals.Where(IsHead).Bundle : bundle);
        return new(next, bundle, merits);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeSteps(int next, List<Growing> level)
    {
        arrivals.Clear();
        var (tariff, grown) = (labeller.Tariff, default(Label));
        Span<ulong> visited = stackalloc ulong[visits.Words];
        foreach (var (place, index) in steps[next]!)
        {
            var (node, (paths, words), merits) = level[place];
            var (label, (from, to), limit) = (paths[index].AsLabel(), IsForward ? (node, next) : (next, node), gap);
            if (!arcs.Graph.Resources.StepOf(node, next, IsForward).Take(label.Used, out grown.Used)
                || !(IsForward || labeller.IsInSecondHalf(grown)))
            {
                continue;
            }

            tariff.Surcharge.Pay(label, tariff.Of(from, to), to, ref grown);
            visits.Recall(visits.Of(words, index), next, ref grown);
            if (completions.Complete(next, grown, ref limit, wantsBest: false) >= 0)
            {
                visits.Of(words, index).CopyTo(visited);
                Visits.Mark(visited, next);
                var merit = new Merit(merits[index].Rank + ranks.Of(from, to), merits[index].Hash ^ ranks.Signature(next));
                arrivals.Add(new(grown.Used, grown.Cost, grown.Work, label.Trail), merit, visited);
            }
        }
    }

    private sealed record Growing(int Node, Bundle Bundle, Merit[] Merits);
}
