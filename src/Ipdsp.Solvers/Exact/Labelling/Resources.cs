using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>One arc as a label takes it, in either direction: what it adds, and the most with which a label may arrive.</summary>
internal readonly record struct Step(
    double Cost, double Load, double ToSum, double ToAge, double AgeOverSum, double MostLoad, double MostSum, double MostAge)
{
    /// <summary>Moves the cost and the resources along the arc. False if no feasible route goes on from there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Take(in Label from, ref Label to)
    {
        to.Cost = from.Cost + Cost;
        to.Load = from.Load + Load;
        to.Sum = from.Sum + ToSum;
        to.Age = Freshness.Join(double.MaxNative(from.Age, to.Sum), ToAge, to.Sum, AgeOverSum);
        return to.Age <= MostAge && to.Load <= MostLoad && to.Sum <= MostSum;
    }
}

internal enum Scarcest
{
    Load,
    Processing,
    Travel,
}

/// <summary>
/// Load and freshness as labels see them. A resource that cannot bind stays at 0, so that it never stands in the way of
/// dominance. The scarcest one is the key, by which labels are sorted into buckets and routes are cut in half.
/// </summary>
internal sealed class Resources
{
    private readonly Problem problem;
    private readonly Freshness freshness;
    private readonly double[] demand;
    private readonly Scarcest scarcest;

    public Resources(Problem problem)
    {
        this.problem = problem;
        (Capacity, freshness) = (problem.Capacity, problem.Freshness);
        var customers = Enumerable.Range(1, problem.Customers);
        var spoilsBeforeFull =
            customers.All(node => problem.Demand[node] / Capacity <= freshness.Share(problem.Processing[node]));
        demand = spoilsBeforeFull ? new double[problem.Nodes] : problem.Demand;

        double QuickestIn(int to) =>
            Enumerable.Range(0, problem.Nodes).Where(from => from != to).Min(from => problem.Time(from, to));
        var (load, processing) = (demand.Sum() / Capacity, freshness.Share(problem.Processing.Sum()));
        var travel = freshness.Share(1.5 * customers.Sum(QuickestIn));
        scarcest = load >= Math.Max(processing, travel)
            ? Scarcest.Load
            : processing >= travel ? Scarcest.Processing : Scarcest.Travel;
        KeyLimit = scarcest == Scarcest.Load ? Capacity : ShelfLife;
        StateSpaceRelaxation = new StateSpaceRelaxation(problem, scarcest);
    }

    public StateSpaceRelaxation StateSpaceRelaxation { get; }

    public double Capacity { get; }

    public double ShelfLife => freshness.ShelfLife;

    /// <summary>The most that the keys of a forward and a backward label may add up to.</summary>
    public double KeyLimit { get; }

    /// <summary>
    /// A guess at the forward key that gives both directions the same work. A forward age includes the drive out.
    /// </summary>
    public double EvenSplit => KeyLimit * (scarcest == Scarcest.Processing ? 0.6 : 0.5);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Key(in Label label, bool isForward) =>
        scarcest == Scarcest.Load ? label.Load : (scarcest == Scarcest.Processing) == isForward ? label.Age : label.Sum;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Fit(in Label one, in Label opposite) =>
        one.Load + opposite.Load <= Capacity && freshness.Allows(Freshness.Join(one.Age, opposite.Sum, one.Sum, opposite.Age));

    /// <summary>
    /// The step of a label from <paramref name="node"/> to <paramref name="next"/>, against the arc if it runs backward.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Step StepOf(int node, int next, bool isForward, Prices prices)
    {
        var (tail, head) = isForward ? (node, next) : (next, node);
        var (cost, room) = (prices.Of(tail, head), isForward ? Capacity : Capacity - demand[tail]);
        if (!problem.IsPerishable)
        {
            return new Step(cost, demand[head], 0, 0, 0, room, 0, 0);
        }

        var (travel, processing) = (head == 0 ? 0 : problem.Time(tail, head), problem.Processing[head]);
        if (isForward)
        {
            return new Step(cost, demand[head], travel, processing, 0, room, ShelfLife, ShelfLife);
        }

        // The order at the tail will wait for all the processing after it, so its age can be counted already.
        var left = freshness.Left(problem.EarliestArrival[tail]);
        return new Step(cost, demand[head], processing, travel, problem.Processing[tail], room, left, left);
    }
}
