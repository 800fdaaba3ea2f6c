namespace Ipdsp.Solvers.Exact;

/// <summary>What all the parts of a proof share: the network, the clock and the cost to beat.</summary>
internal abstract class ProofState(MethodContext context, Network network, ExactSettings settings, double lastSecond)
{
    public MethodContext Context => context;

    public ExactSettings Settings => settings;

    public Network Network => network;

    public double SecondsLeft => Math.Min(context.SecondsLeft, lastSecond - context.Seconds);

    public bool MustStop => context.ShouldStop || context.Seconds >= lastSecond;

    public bool HasPlan => BestCost < double.PositiveInfinity;

    /// <summary>Plans that cost this or more are of no interest, and a node's bound speaks only of the others.</summary>
    public double Cutoff => !HasPlan ? network.Ceiling
        : BestCost - network.Grain + Math.Min(network.Grain, (1e-3 * network.Grain) + (2e-9 * BestCost));

    /// <summary>About what a plan costs.</summary>
    public double Scale => Math.Max(network.CheapestStep, Bound > 0 ? Math.Min(Cutoff, 2 * Bound) : Cutoff);

    /// <summary>About what it costs to drive from one stop to the next.</summary>
    public double MeanArc => Math.Max(0.02 * Scale, Scale - FixedCosts) / network.Nodes;

    /// <summary>Fewer than the settings allow, where the process may not have 3 GB.</summary>
    public int MostEnumerated { get; } =
        (int)(settings.MostEnumerated * Math.Min(1, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 3e9));

    /// <summary>Infinite while there is no plan.</summary>
    public double BestCost => context.BestCost;

    public double Bound => context.Bound;

    /// <summary>Those of the best plan.</summary>
    protected abstract double FixedCosts { get; }

    /// <summary>Whether a node with this bound is not worth searching.</summary>
    public bool Closes(double bound) =>
        bound >= Cutoff || (HasPlan && network.Round(bound) >= BestCost - (CostScale.LeastSaving(BestCost) / 2));

    /// <summary>Tells the observer of a move if it has been made, and says whether it has.</summary>
    public bool Note(Move move, bool isMade = true)
    {
        if (isMade)
        {
            settings.Observer?.Invoke(move);
        }

        return isMade;
    }
}
