namespace Ipdsp.Solvers.Exact;

/// <summary>What came of a solution in whole numbers. With neither cuts nor children, its node is at an end.</summary>
internal sealed record Outcome(List<Row> Cuts, Node[] Children)
{
    public static Outcome Ended => new([], []);
}

/// <summary>
/// What all the nodes of all the trees share: the network, the clock and the cost to beat. Each model says here what the trees
/// cannot know of it.
/// </summary>
internal abstract class Proof(MethodContext context, Network network, ExactSettings settings, double lastSecond)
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

    /// <summary>The arc model's share of the time.</summary>
    public virtual double ArcShare => 0;

    /// <summary>Whether a better plan has made the network so much tighter that it pays to start again.</summary>
    public virtual bool IsOutdated => false;

    /// <summary>No plan has more routes.</summary>
    public abstract int MostRoutes { get; }

    /// <summary>Those of the best plan.</summary>
    protected abstract double FixedCosts { get; }

    public double CutoffOf(Node node) => Math.Min(Cutoff, node.Cutoff);

    /// <summary>Whether a node with this bound is not worth searching.</summary>
    public bool Closes(double bound) =>
        bound >= Cutoff || (HasPlan && network.Round(bound) >= BestCost - (CostScale.LeastSaving(BestCost) / 2));

    public void Note(Move move) => settings.Observer?.Invoke(move);

    /// <summary>Notes the move if it has found any rows.</summary>
    public void Note(Move move, IReadOnlyCollection<Row> rows)
    {
        if (rows.Count > 0)
        {
            Note(move);
        }
    }

    public virtual void RaiseBound(double bound) => context.RaiseBound(bound);

    /// <summary>The rows that every master holds.</summary>
    public abstract IEnumerable<Row> RootRows();

    /// <summary>The routes of the best plan.</summary>
    public abstract IEnumerable<Column> BestColumns();

    /// <summary>Offers independent routes that visit everybody once. False if a better plan may yet be made of them.</summary>
    public abstract bool Offer(IEnumerable<Column> routes);

    /// <summary>Rows of the model that the solution breaks. A master holds only those that it has needed.</summary>
    public virtual List<Row> Separate(Node node, Flows flows) => [];

    /// <summary>Hears of each solution that is about to be cut.</summary>
    public virtual void Observe(Node node, Flows flows)
    {
    }

    /// <summary>Gives a node tighter graphs in place of those that its solution uses. False if it has not.</summary>
    public virtual bool Refine(Node node, Flows flows) => false;

    public virtual bool IsWhole(Flows flows) => flows.IsIntegral;

    /// <summary>Offers the plan that a whole solution stands for, or says how to be rid of that solution.</summary>
    public abstract Outcome Settle(Node node, Flows flows);

    /// <summary>Whether a solution pays a part of some vehicle's fixed cost, and that is to be mended before any cut.</summary>
    public abstract bool SplitsFleetFirst(Node node, Flows flows);

    /// <summary>Splits a node on a fractional count of vehicles or trips, a paid one first; null if there is none.</summary>
    public abstract Node[]? SplitFleet(Node node, Flows flows);

    /// <summary>What may be branched on beside links, in kinds, each from its likeliest choice and with the values.</summary>
    public virtual IEnumerable<IEnumerable<(Choice Choice, double Value)>> Choices(Node node, Flows flows) => [];
}
