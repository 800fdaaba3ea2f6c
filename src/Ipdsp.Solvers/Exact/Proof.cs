namespace Ipdsp.Solvers.Exact;

/// <summary>What all the nodes of all the trees share: the network, the clock, and the cost to beat.</summary>
internal sealed class Proof(SolveContext context, ExactSettings settings, double lastSecond)
{
    public SolveContext Context => context;

    public ExactSettings Settings => settings;

    public Network Network { get; } = new(context.Problem);

    public double SecondsLeft => Math.Min(context.SecondsLeft, lastSecond - context.Seconds);

    public bool MustStop => context.ShouldStop || context.Seconds >= lastSecond;

    public bool HasPlan => context.BestRoutes is not null;

    /// <summary>Plans that cost this or more are of no interest, and a node's bound speaks only of the others.</summary>
    public double Cutoff => !HasPlan ? Network.Ceiling
        : context.Problem.HasWholeCosts ? context.BestCost - 1 + Math.Min(1, 1e-3 + (2e-9 * context.BestCost))
        : context.BestCost;

    /// <summary>About what a plan costs.</summary>
    public double Scale => Math.Max(Network.CheapestStep, context.Bound > 0 ? Math.Min(Cutoff, 2 * context.Bound) : Cutoff);

    /// <summary>About what it costs to drive from one stop to the next.</summary>
    public double MeanArc => Math.Max(
        0.02 * Scale, Scale - ((context.BestRoutes?.Length ?? 0) * context.Problem.FixedCost)) / Network.Nodes;

    /// <summary>Whether a node with this bound is not worth searching.</summary>
    public bool Closes(double bound) => bound >= Cutoff
        || (HasPlan && context.Problem.RoundBound(bound) >= context.BestCost - (CostScale.LeastSaving(context.BestCost) / 2));

    public void Note(Move move) => settings.Observer?.Invoke(move);
}
