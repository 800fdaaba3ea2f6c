namespace Ipdsp.Solvers.Exact;

/// <summary>A proof as its trees see it. Each model says here what they cannot know of it.</summary>
internal abstract class Proof(MethodContext context, Network network, ExactSettings settings, double lastSecond)
    : ProofState(context, network, settings, lastSecond)
{
    /// <summary>The arc model's share of the time.</summary>
    public virtual double ArcShare => 0;

    /// <summary>Whether a better plan has made the network so much tighter that it pays to start again.</summary>
    public virtual bool IsOutdated => false;

    /// <summary>No plan has more routes.</summary>
    public abstract int MostRoutes { get; }

    public double CutoffOf(Node node) => Math.Min(Cutoff, node.Cutoff);

    public virtual void RaiseBound(double bound) => Context.RaiseBound(bound);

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
    /// <returns>With neither cuts nor children, the node is at an end.</returns>
    public abstract (List<Row> Cuts, Node[] Children) Settle(Node node, Flows flows);

    /// <summary>Whether a solution pays a part of some vehicle's fixed cost, and that is to be mended before any cut.</summary>
    public abstract bool SplitsFleetFirst(Node node, Flows flows);

    /// <summary>Splits a node on a fractional count of vehicles or trips, a paid one first; null if there is none.</summary>
    public abstract Node[]? SplitFleet(Node node, Flows flows);

    /// <summary>What may be branched on beside links, in kinds, each from its likeliest choice and with the values.</summary>
    public virtual IEnumerable<IEnumerable<(Choice Choice, double Value)>> Choices(Node node, Flows flows) => [];
}
