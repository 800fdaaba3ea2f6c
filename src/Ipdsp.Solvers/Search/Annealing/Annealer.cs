namespace Ipdsp.Solvers.Search;

/// <summary>Carries out anneals on all threads, and offers what they find. A model says what its chains are.</summary>
internal abstract class Annealer
{
    // Iterations at one temperature, between two looks at the clock.
    private const int Batch = 64;

    // Scheduling and checking a plan take as long as many iterations. So offers get one part in so many of the time, but there is
    // one at least so often.
    private const int TimePerOffer = 50;
    private const double MostSecondsBetweenOffers = 1;

    private Penalties ofChildren;

    protected Annealer(MethodContext context)
    {
        (Context, Settings, Rng) = (context, SearchSettings.Of(context), new(context.Options.Seed));
        Pacer = new(context, () => MustStop);
    }

    public MethodContext Context { get; }

    public SearchSettings Settings { get; }

    public Rng Rng { get; }

    public Pacer Pacer { get; }

    /// <summary>The unit of temperature.</summary>
    public abstract double Leg { get; }

    public double Hot => Leg * Settings.StartTemperature;

    public double Cold => Leg * Settings.EndTemperature;

    /// <summary>The solve's best plan so far, if it has one.</summary>
    public abstract Member? Best { get; }

    protected virtual bool MustStop => Context.ShouldStop;

    /// <summary>What a new chain begins with: the penalties as the last anneal left them.</summary>
    protected Penalties Penalties
    {
        get;
        set => field = ofChildren = value;
    }

    /// <summary>Each thread anneals the plan in its own way. Returns their results, as far as they break no rule.</summary>
    public abstract List<Member> Apart(Member? start, Cooling cooling);

    /// <summary>The threads share one anneal, where they can.</summary>
    public virtual List<Member> Together(Member? start, Cooling cooling) => Apart(start, cooling);

    /// <summary>
    /// Spends a whole anneal on doing with a cheaper fleet than the best plan's, where a founder's short trial may not be enough.
    /// False if that is not worth another anneal.
    /// </summary>
    public virtual bool SaveVehicle(Cooling cooling) => false;

    /// <summary>The child of an exchange; null if the fleet cannot hold it. Threads may call this at once.</summary>
    public Chain? Cross(RouteExchange exchange, Rng own) => Cross(exchange, ofChildren, own);

    /// <summary>Moves the penalties that later children begin with a little towards one child's.</summary>
    public void Inherit(Chain child) => ofChildren.Approach(child.Penalties);

    protected static List<Member> Results(IEnumerable<Chain> chains) =>
        [.. chains.Select(chain => chain.BestBelow(double.PositiveInfinity)).OfType<Member>()];

    protected abstract Chain? Cross(RouteExchange exchange, Penalties penalties, Rng own);

    /// <summary>Makes some chains, and anneals each on a thread of its own.</summary>
    /// <param name="count">How many.</param>
    /// <param name="create">Is given the number of the chain, and its random numbers.</param>
    /// <param name="cooling">The anneal.</param>
    /// <param name="done">The iterations of it that were made before.</param>
    /// <param name="until">The progress at which to stop.</param>
    protected TChain[] Anneal<TChain>(int count, Func<int, Rng, TChain> create, Cooling cooling, long done = 0, double until = 1)
        where TChain : Chain
    {
        var (chains, made) = (new TChain[count], new long[count]);
        var seeds = Array.ConvertAll(chains, _ => (long)Rng.NextBits());
        Workers.Run(count, count, index =>
            made[index] = Drive(chains[index] = create(index, new(seeds[index])), cooling, done, until));
        Pacer.Iterations += made[0] - done;
        Penalties = chains[0].Penalties;
        return chains;
    }

    private long Drive(Chain chain, Cooling cooling, long done, double until)
    {
        var (nextOffer, remembersStart) = (0.0, !chain.IsPart && !cooling.Squeezes);
        chain.Centres.SetWindow(cooling.RelativeLength);
        while (true)
        {
            var now = Context.Seconds;
            var progress = cooling.Progress(done, now);
            var isOver = progress >= until || MustStop;
            var forgets = remembersStart && progress >= Cooling.Forgets && !isOver;
            var hasFirstPlan = double.IsFinite(chain.BestCost) && !double.IsFinite(Context.BestCost);
            if (!chain.IsPart && (isOver || forgets || hasFirstPlan || now >= nextOffer))
            {
                chain.Offer();
                nextOffer = now + Math.Min(MostSecondsBetweenOffers, TimePerOffer * (Context.Seconds - now));
            }

            if (isOver)
            {
                return done;
            }

            if (forgets)
            {
                remembersStart = false;
                chain.Forget();
            }

            var batch = (int)Math.Min(Batch, cooling.Iterations - done ?? Batch);
            chain.Advance(cooling, progress, batch);
            done += batch;
        }
    }
}
