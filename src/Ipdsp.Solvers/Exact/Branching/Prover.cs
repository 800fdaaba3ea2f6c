namespace Ipdsp.Solvers.Exact;

/// <summary>Shares time between the route model and the arc model. Either proves alone, and the higher bound counts.</summary>
internal sealed class Prover
{
    /// <summary>Beyond this the master is too slow to give a bound in any likely time.</summary>
    public const int MostCustomers = 1_000;

    // An arc model whose gap is so many times the best gets so many times less time. It may still catch up by branching.
    private const double OutdoneAt = 1.3;
    private const double OutdoneSlowdown = 8;

    // A proof that holds this share of its memory after a collection would spend its time in more of them.
    private const double MostFill = 0.75;

    private readonly Proof proof;
    private readonly List<Model> models = [];
    private readonly long bytesAtStart = GC.GetTotalMemory(forceFullCollection: false);
    private readonly long mostBytes;
    private bool isOutOfMemory;

    public Prover(Proof proof)
    {
        this.proof = proof;
        mostBytes = Math.Min(proof.Settings.MostBytes, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2);
        ArcSet[] arcs = [.. proof.Network.Graphs.Select(graph => ArcSet.Usable(graph, proof.Cutoff))];
        var arcShare = proof.ArcShare;
        if (arcShare > 0)
        {
            models.Add(new Model(Tree.OverArcs(proof, arcs[0]), arcShare, IsOverArcs: true));
        }

        if (arcShare < 1)
        {
            models.Add(new Model(Tree.OverRoutes(proof, arcs), 1 - arcShare, IsOverArcs: false));
        }
    }

    /// <summary>Whether no plan can exist.</summary>
    public bool HasRefuted => !proof.HasPlan && models.Exists(model => model.Tree.Bound >= proof.Cutoff);

    /// <summary>Whether more time could prove more.</summary>
    public bool IsLive => !HasRefuted && !isOutOfMemory && models.Exists(model => model.Tree.IsLive);

    /// <inheritdoc cref="Proof.IsOutdated"/>
    public bool IsOutdated => proof.IsOutdated;

    /// <inheritdoc cref="Tree.IsOutOfReach"/>
    public bool IsOutOfReach => Splitting is null && models.Exists(model => model.Tree.IsOutOfReach);

    private Model? Splitting => models.Find(model => model.Tree.HasOpenSplit);

    /// <summary>Goes on from where it was, for about this long, and longer while the pool of a split is open.</summary>
    public void Work(double seconds)
    {
        var context = proof.Context;
        var end = context.Seconds + seconds;
        RaiseBound();
        while (!proof.MustStop && (context.Seconds < end || Splitting is not null) && IsLive && !IsOutdated && !IsOutOfReach)
        {
            var model = Splitting ?? models.Where(model => model.Tree.IsLive).MinBy(model => model.Charged)!;
            var start = context.Seconds;
            model.Tree.Step();
            model.Charged += (context.Seconds - start) / model.Share * (IsOutdone(model) ? OutdoneSlowdown : 1);
            RaiseBound();
            isOutOfMemory = BytesHeld(collects: false) > mostBytes && BytesHeld(collects: true) > MostFill * mostBytes;
        }
    }

    private void RaiseBound() => proof.RaiseBound(models.Max(model => model.Tree.Bound));

    // Nodes share most of what they refer to, so only the heap knows what they hold together.
    private long BytesHeld(bool collects) => GC.GetTotalMemory(collects) - bytesAtStart;

    // The route model may have no bound for a long time and then a very good one, so only the arc model is judged by its gap.
    private bool IsOutdone(Model model) =>
        model.IsOverArcs && proof.Cutoff - model.Tree.Bound > OutdoneAt * (proof.Cutoff - proof.Bound);

    private sealed record Model(Tree Tree, double Share, bool IsOverArcs)
    {
        /// <summary>The time used, over the share. The lowest goes next.</summary>
        public double Charged { get; set; }
    }
}
