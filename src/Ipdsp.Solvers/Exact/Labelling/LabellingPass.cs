using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>What a pass is for: it hears of each label that reaches a node, and says whether the label goes on.</summary>
internal interface ILabellingGoal
{
    /// <summary>A first look, before the label's memory and cuts are worked out. False drops it.</summary>
    bool MayMatter(LabelStore store, int node, in Label label);

    /// <summary>
    /// The label has come from <paramref name="from"/>. A route is complete when <paramref name="node"/> is the plant.
    /// </summary>
    bool Keeps(int from, int node, in Label label);
}

/// <summary>Extends labels from the plant in one direction, bucket by bucket, at one set of prices.</summary>
internal sealed class LabellingPass(Labeller labeller, ArcSet arcs, Prices prices, Thoroughness thoroughness)
{
    private readonly Neighbourhoods neighbourhoods = labeller.Neighbourhoods;
    private readonly Resources resources = arcs.Graph.Resources;
    private readonly Tariff tariff = labeller.Tariff;
    private readonly Surcharge surcharge = labeller.Tariff.Surcharge;
    private readonly List<Label> fresh = [];

    public Penalties Penalties { get; } = prices.Penalties.SingleOrDefault() ?? new Penalties(arcs.Successors.Length, []);

    /// <summary>
    /// Whether a run ended by forbidding a cycle. Labels made before that are void, and the work can start again.
    /// </summary>
    public bool HasForbiddenCycle { get; private set; }

    /// <summary>Charges a label that has taken a step for the arc, and for the work at its <paramref name="head"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pay(in Label label, double arcCost, int head, ref Label arriving)
    {
        arriving.Cost = label.Cost + arcCost;
        if (!surcharge.IsEmpty)
        {
            arriving.Work = label.Work + surcharge.Work[head];
            arriving.Cost += surcharge.On(arriving.Work) - surcharge.On(label.Work);
        }
    }

    /// <summary>
    /// Gives a label that has taken a step its memory and cuts, before the visit to <paramref name="next"/> is counted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Arrive(in Label label, int node, int next, ref Label arriving)
    {
        arriving.Memory = neighbourhoods.Carry(label.Memory, node, next);
        arriving.OddCuts = label.OddCuts & Penalties.RememberedAt[next];
        arriving.Trail = label.Trail;
        arriving.Stops = (short)(label.Stops + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Visit(int node, ref Label label)
    {
        label.Cost += Penalties.Sum(label.OddCuts & Penalties.MemberOf[node]);
        label.OddCuts ^= Penalties.MemberOf[node];
    }

    /// <summary>False if the pass was stopped, ran out of room, or met a cycle that uses up next to nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Run<TGoal>(LabelStore store, TGoal goal)
        where TGoal : struct, ILabellingGoal
    {
        store.Clear(resources, Penalties, thoroughness);
        var origins = arcs.Graph.Origins(tariff, store.IsForward);
        Array.ForEach(origins, origin => store.Add(0, origin));
        Extend(store, goal, 0, origins);
        for (var bucket = 0; bucket < store.Buckets;)
        {
            var isSettled = true;
            for (var node = 1; node < arcs.Successors.Length; node++)
            {
                store.TakeFresh(node, bucket, fresh);
                if (fresh.Count == 0)
                {
                    continue;
                }

                if (IsEndless(store) || store.Count > labeller.MostLabels || labeller.MustStop())
                {
                    return false;
                }

                Extend(store, goal, node, CollectionsMarshal.AsSpan(fresh));
                isSettled = false;
            }

            bucket += isSettled ? 1 : 0;
        }

        return true;
    }

    private bool IsEndless(LabelStore store)
    {
        foreach (ref readonly var label in CollectionsMarshal.AsSpan(fresh))
        {
            if (label.Stops >= arcs.Successors.Length)
            {
                HasForbiddenCycle = neighbourhoods.ForbidCycles(CollectionsMarshal.AsSpan(store.Trails.Back(label.Trail)));
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend<TGoal>(LabelStore store, TGoal goal, int node, ReadOnlySpan<Label> labels)
        where TGoal : struct, ILabellingGoal
    {
        var ends = (store.IsForward ? arcs.Successors : arcs.Predecessors)[node].AsSpan();
        var reach = node == 0 ? ends.Length : thoroughness.Reach;
        var arriving = default(Label);
        foreach (var next in ends[..Math.Min(reach, ends.Length)])
        {
            var step = resources.StepOf(node, next, store.IsForward);
            var cost = store.IsForward ? tariff.Of(node, next) : tariff.Of(next, node);
            var remembered = neighbourhoods.Bit(node, next);
            foreach (ref readonly var label in labels)
            {
                if ((label.Memory & remembered) != 0 || !step.Take(label.Used, out arriving.Used))
                {
                    continue;
                }

                Pay(label, cost, store.IsForward ? next : node, ref arriving);
                if (goal.MayMatter(store, next, arriving))
                {
                    Arrive(label, node, next, ref arriving);
                    if (goal.Keeps(node, next, arriving) && next != 0)
                    {
                        Visit(next, ref arriving);
                        resources.Forget(next, store.IsForward, ref arriving);
                        store.Add(next, arriving);
                    }
                }
            }
        }
    }
}
