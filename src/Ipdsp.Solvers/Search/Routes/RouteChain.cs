namespace Ipdsp.Solvers.Search;

/// <summary>A chain on the paper's model, for all customers or for those of some routes.</summary>
internal sealed class RouteChain : Chain
{
    // Swaps pay only in a tight packing, so an iteration gets one for each so much of the tightness.
    private const double TightnessPerSwap = 3;
    private const int MostSwaps = 8;

    private readonly SolveContext context;
    private readonly SearchGraph graph;
    private readonly GreedyInsertion insertion;
    private readonly StopSwap stopSwap;
    private readonly double totalSize;
    private FleetMinimisation? pressure;

    /// <summary>Begins with the plan, into which it inserts the unserved customers.</summary>
    public RouteChain(SolveContext context, SearchGraph graph, RoutePlan plan, int[] unserved, Rng rng)
        : base(plan, [.. plan.ToRoutes().SelectMany(route => route), .. unserved], SearchSettings.Of(context), rng)
    {
        (this.context, this.graph, Plan, insertion) = (context, graph, plan, new(graph, plan, rng));
        stopSwap = new StopSwap(graph, plan, insertion, rng);
        insertion.InsertEach(unserved);
        plan.Commit();
        totalSize = Enumerable.Range(0, plan.Count).Sum(index => plan[index].Size);
    }

    public RoutePlan Plan { get; }

    /// <summary>For a region: how hard the whole plan presses to save a vehicle.</summary>
    public double? RegionPressure
    {
        get;
        init => (field, IsPart) = (value, value is not null);
    }

    public override Penalties Penalties => Plan.Penalised.Penalties;

    public override double BestCost => Plan.Best.Cost;

    public override Member? BestBelow(double cost) => BestCost < cost ? new(Plan.Best.ToRoutes(), BestCost, graph.Nodes) : null;

    public override void Offer()
    {
        if (BestCost < context.BestCost * (1 - 1e-10))
        {
            context.Offer(graph.InProblemNodes(Plan.Best.ToRoutes()));
        }
    }

    public override void Forget() => Plan.Best.Forget();

    public override void Advance(Cooling cooling, double progress, int iterations)
    {
        var strength = RegionPressure ?? (pressure ??= new(cooling)).Strength(progress, Plan.Count);
        Plan.Penalised.SetFleetPressure(strength, totalSize / Plan.Count);
        Run(iterations, cooling.Temperature(progress), tolerated: (int)(cooling.Tolerance(progress) * Plan.Count));
    }

    public override void Run(int iterations, double temperature) => Run(iterations, temperature, tolerated: 0);

    protected override bool Recreate(double allowance) => insertion.InsertAll(Plan.Pending, allowance);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(int iterations, double temperature, int tolerated)
    {
        var swaps = (int)Math.Min(MostSwaps, Plan.Penalised.Tightness / TightnessPerSwap);
        for (var i = 0; i < iterations; i++)
        {
            Plan.Conclude(TryChange(Allowance(temperature)));
            for (var swap = 0; swap < swaps; swap++)
            {
                var allowance = Allowance(temperature);
                if (stopSwap.TryAt(Centres.Next(), allowance))
                {
                    Plan.Conclude(Plan.Change < allowance);
                }
            }

            Plan.Penalised.Observe(Plan.Overloaded, Plan.Stale, tolerated, Centres);
        }
    }
}
