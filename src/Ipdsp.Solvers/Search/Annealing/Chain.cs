namespace Ipdsp.Solvers.Search;

/// <summary>One chain of simulated annealing over ruin-and-recreate steps, with the best plan that it has seen.</summary>
internal abstract class Chain
{
    // Of the steps, and how often one of those draws: most pairs of neighbours give no exchange worth trying.
    private const double TailSwapShare = 0.1;
    private const int TailSwapTries = 10;

    private readonly WorkingPlan plan;
    private readonly TailSwap tailSwap;

    /// <param name="plan">What it changes.</param>
    /// <param name="orders">Those of the plan, with near ones mostly close together.</param>
    /// <param name="settings">For the ruin.</param>
    /// <param name="rng">Its own.</param>
    protected Chain(WorkingPlan plan, int[] orders, SearchSettings settings, Rng rng)
    {
        (this.plan, Rng, Centres) = (plan, rng, new(plan, orders, rng));
        (Ruin, tailSwap) = (new(plan, settings, rng), new(plan, rng));
    }

    protected enum Move
    {
        None,
        Made,
        Failed,
    }

    public Centres Centres { get; }

    public abstract Penalties Penalties { get; }

    /// <summary>Infinite until it has had a plan that breaks no rule.</summary>
    public abstract double BestCost { get; }

    /// <summary>Whether it holds only some of the routes, so that its best is no plan.</summary>
    public bool IsPart { get; protected init; }

    protected Rng Rng { get; }

    protected StringRemoval Ruin { get; }

    /// <summary>Its best plan, if that costs less.</summary>
    public abstract Member? BestBelow(double cost);

    /// <summary>Hands its best to the solve.</summary>
    public abstract void Offer();

    /// <summary>Makes the next state that breaks no rule the best.</summary>
    public abstract void Forget();

    /// <summary>Makes some iterations of an anneal, with the prices and the temperature that are due at its progress.</summary>
    public abstract void Advance(Cooling cooling, double progress, int iterations);

    /// <summary>Makes some iterations with the prices as they are.</summary>
    public abstract void Run(int iterations, double temperature);

    /// <summary>By how much the next step may raise the price and still be kept (Metropolis).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected double Allowance(double temperature) => -temperature * Math.Log(1 - Rng.NextDouble());

    /// <summary>Changes the plan, and says whether the change is to be kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected bool TryChange(double allowance)
    {
        var (centre, move) = (Centres.Next(), Move.None);
        for (var tries = Rng.NextDouble() < TailSwapShare ? TailSwapTries : 0; tries > 0 && move == Move.None; tries--)
        {
            move = tailSwap.TryAt(centre = Centres.Next(), allowance) ? Move.Made : Move.None;
        }

        move = move == Move.None ? TryOwnMove(centre) : move;
        if (move == Move.Failed || (move == Move.Made && !plan.Holds()))
        {
            return false;
        }

        // A move that is too dear by itself may pay once the trips around it have been mended.
        if (move == Move.Made && plan.Pending.IsEmpty && plan.Change < allowance)
        {
            return true;
        }

        Ruin.Around(centre);
        return plan.Holds() && Recreate(allowance);
    }

    /// <summary>Now and then, a move that only this model has.</summary>
    protected virtual Move TryOwnMove(int centre) => Move.None;

    /// <summary>Inserts the pending orders, but gives up once the step costs more than is allowed.</summary>
    protected abstract bool Recreate(double allowance);
}
