namespace Ipdsp.Solvers.Exact;

/// <summary>What a pass is for: it hears of each label that reaches a node, and says whether the label goes on.</summary>
internal interface ILabellingGoal
{
    /// <summary>
    /// The label has come from <paramref name="from"/>. A route is complete when <paramref name="node"/> is the depot.
    /// </summary>
    bool Keeps(int from, int node, in Label label);
}

/// <summary>Extends labels from the depot in one direction, bucket by bucket, at one set of prices.</summary>
internal sealed class LabellingPass(Labeller labeller, ArcSet arcs, Prices prices, LabelLimits limits)
{
    private readonly Neighbourhoods neighbourhoods = labeller.Neighbourhoods;
    private readonly Resources resources = arcs.Graph.Resources;
    private readonly WorkPenalty workPenalty = labeller.ReducedCosts.WorkPenalty;
    private readonly Penalties penalties = prices.Penalties;

    /// <summary>
    /// Whether a run ended by forbidding a cycle. Labels made before that are void, and the work can start again.
    /// </summary>
    public bool HasForbiddenCycle { get; private set; }

    /// <summary>False if the pass was stopped, ran out of room, or met a cycle that uses up next to nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run<TGoal>(LabelStore store, Action<LabelStore> lowerCeilings, TGoal goal)
        where TGoal : struct, ILabellingGoal
    {
        store.Clear(resources, penalties, limits);
        lowerCeilings(store);
        labeller.OutArcs.Clear();
        Array.ForEach(arcs.Graph.Origins(labeller.ReducedCosts, store.IsForward), origin => store.Add(Graph.Depot, origin));
        for (var bucket = 0; bucket < store.Buckets;)
        {
            var isSettled = true;
            for (var node = 0; node < arcs.Successors.Length; node++)
            {
                var fresh = store.Settle(node, bucket);
                if (fresh.IsEmpty)
                {
                    continue;
                }

                if (IsEndless(store, fresh) || store.Count > labeller.MostLabels || (node % 8 == 0 && labeller.MustStop()))
                {
                    return false;
                }

                Extend(store, goal, node, fresh);
                isSettled = false;
            }

            bucket += isSettled ? 1 : 0;
        }

        return true;
    }

    private bool IsEndless(LabelStore store, ReadOnlySpan<Label> labels)
    {
        foreach (ref readonly var label in labels)
        {
            if (label.Stops >= arcs.Successors.Length)
            {
                HasForbiddenCycle = neighbourhoods.ForbidCycles(store.PathTree.Back<int>(label.PathId, new int[label.Stops]));
                return true;
            }
        }

        return false;
    }

    // The labels come cheapest first.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend<TGoal>(LabelStore store, TGoal goal, int node, ReadOnlySpan<Label> labels)
        where TGoal : struct, ILabellingGoal
    {
        var (isForward, key, scale, arriving) = (store.IsForward, resources.Key, store.Scale, default(Label));
        var reach = node == Graph.Depot ? int.MaxValue : limits.Reach;
        foreach (var (next, cost, ceiling) in labeller.OutArcs.Open(arcs, store, node, reach, labels))
        {
            var (step, transition) = (resources.StepOf(node, next, isForward), neighbourhoods.Along(node, next));
            var cuts = isForward ? penalties.Along(node, next) : penalties.Along(next, node).Reversed;
            var ceilings = store.Ceilings.Slice(next * scale.Buckets, scale.Buckets);
            for (var i = 0; i < labels.Length && labels[i].Cost + cost < ceiling; i++)
            {
                ref readonly var label = ref labels[i];
                if (transition.Forbids(label.Memory) | !step.Take(label.Used, out arriving.Used))
                {
                    continue;
                }

                workPenalty.Pay(label, cost, isForward ? next : node, ref arriving);
                if (arriving.Cost < ceilings[scale.BucketOf(arriving[key])])
                {
                    (arriving.Memory, arriving.Remainders) = (transition.Of(label.Memory), cuts.Of(label.Remainders));
                    (arriving.PathId, arriving.Stops) = (label.PathId, label.Stops + 1);
                    if (goal.Keeps(node, next, arriving) && next != Graph.Depot)
                    {
                        resources.Forget(next, isForward, ref arriving);
                        store.Add(next, arriving);
                    }
                }
            }
        }
    }
}
