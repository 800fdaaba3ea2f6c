namespace Ipdsp.Solvers.Exact;

/// <summary>Shares time between the route model and the arc model. Either proves alone, and the higher bound counts.</summary>
internal sealed class Prover : IDisposable
{
    /// <summary>Beyond this the master is too slow to give a bound in any likely time.</summary>
    public const int MostCustomers = 1_000;

    private const int MostCustomersForArcs = 200;

    private readonly Proof proof;
    private readonly List<Model> models = [];
    private readonly long bytesAtStart = GC.GetTotalMemory(forceFullCollection: false);
    private readonly long mostBytes = Math.Min(800_000_000, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2);
    private bool isOutOfMemory;

    public Prover(SolveContext context, ExactSettings settings, double lastSecond = double.PositiveInfinity)
    {
        proof = new Proof(context, settings, lastSecond);
        var arcs = ArcSet.Usable(proof.Network, proof.Cutoff);
        var arcShare = settings.ArcShare ?? ArcShare();
        if (arcShare > 0)
        {
            models.Add(new Model(Tree.OverArcs(proof, arcs), arcShare, IsOverArcs: true));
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

    /// <summary>Goes on from where it was, for about this long or until there is nothing left to do.</summary>
    public void Work(double seconds)
    {
        var context = proof.Context;
        var end = context.Seconds + seconds;
        RaiseBound();
        while (!proof.MustStop && context.Seconds < end && IsLive)
        {
            var model = models.Where(model => model.Tree.IsLive).MinBy(model => model.Charged)!;
            var start = context.Seconds;
            model.Tree.Step();
            model.Charged += (context.Seconds - start) / (IsOutdone(model) ? model.Share / 8 : model.Share);
            RaiseBound();
            isOutOfMemory = BytesHeld(afterCollecting: false) > mostBytes && BytesHeld(afterCollecting: true) > 0.75 * mostBytes;
        }
    }

    public void Dispose() => models.ForEach(model => model.Tree.Dispose());

    private void RaiseBound() => proof.Context.RaiseBound(models.Max(model => model.Tree.Bound));

    // Nodes share most of what they refer to, so only the heap knows what they hold together.
    private long BytesHeld(bool afterCollecting) => GC.GetTotalMemory(afterCollecting) - bytesAtStart;

    // The route model may have no bound for a long time and then a very good one, so only the arc model is judged by its gap.
    private bool IsOutdone(Model model) =>
        model.IsOverArcs && proof.Cutoff - model.Tree.Bound > 1.5 * (proof.Cutoff - proof.Context.Bound);

    // Long routes make labelling slow and the arc model tight; short routes do the opposite.
    private double ArcShare()
    {
        var customers = proof.Network.Problem.Customers;
        var stops = (double)customers / (proof.Context.BestRoutes?.Length ?? proof.Network.VehicleBound.VehiclesForAll);
        return customers > MostCustomersForArcs || stops < 5 ? 0 : stops < 10 || customers > 75 ? 0.2 : 0.5;
    }

    private sealed record Model(Tree Tree, double Share, bool IsOverArcs)
    {
        /// <summary>The time used, over the share. The lowest goes next.</summary>
        public double Charged { get; set; }
    }
}
