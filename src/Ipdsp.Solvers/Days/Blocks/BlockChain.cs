using System.Runtime.CompilerServices;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>One chain of simulated annealing over ruin-and-recreate steps, with the best draft that it has seen.</summary>
internal sealed class BlockChain : IChild
{
    /// <summary>So few missing orders may yet find a place.</summary>
    public const int NearMiss = 2;

    private const int Batch = 32;
    private const double TripMoveShare = 0.3;
    private const double TailSwapShare = 0.1;

    private readonly BlockModel model;
    private readonly BlockPrices inherited;
    private readonly Rng rng;
    private readonly Placement placement;
    private readonly BlockRuin ruin;
    private readonly BlockInsertion insertion;
    private readonly TripMoves moves;
    private readonly TripTailSwap tailSwap;
    private readonly GroupMove groups;
    private Centres centres;
    private int sinceDraft;

    /// <summary>Starts from what fits of a draft, and inserts the other orders, those that close first before the rest.</summary>
    public BlockChain(BlockModel model, SearchSettings settings, BlockPrices prices, Rng rng, Draft start, Func<bool> mustStop)
        : this(model, settings, prices, rng)
    {
        Plan.Adopt(start, model);
        InsertAbsent(model.WalkingOrder, mustStop);
        KeepIfBest();
    }

    /// <summary>Starts from those of a sketch's trips that find a place, and takes no more vehicles than it has.</summary>
    public BlockChain(BlockModel model, SearchSettings settings, BlockPrices prices, Rng rng, Sketch sketch, Func<bool> mustStop)
        : this(model, settings, prices, rng)
    {
        Plan.Adopt(Draft.Empty, model);
        Plan.Ledger.MostVehicles = sketch.Fleet;
        foreach (var (type, stops) in sketch.Draw(rng))
        {
            TryPut(type, stops);
        }

        InsertAbsent(model.WalkingOrder, mustStop);
    }

    /// <summary>Starts from the host of an exchange, with those of the donor's trips that find a place in it.</summary>
    public BlockChain(BlockModel model, SearchSettings settings, BlockPrices prices, Rng rng, RouteExchange exchange)
        : this(model, settings, prices, rng)
    {
        var (host, donor) = (((DraftMember)exchange.Host).Draft, ((DraftMember)exchange.Donor).Draft);
        var kept = host.Trips.Select(trip => trip with { Stops = Array.FindAll(trip.Stops, exchange.IsKept) });
        Plan.Adopt(host with { Trips = [.. kept.Where(trip => trip.Stops.Length > 0)] }, model);
        foreach (var given in donor.Trips.Where(trip => exchange.IsGiven(trip.Stops[0])))
        {
            TryPut(given.Type, given.Stops);
        }

        InsertAbsent(exchange.Moved(), () => false);
        BestScore = new(0, exchange.Host.Cost, 0, 0);
        KeepIfBest();
    }

    private BlockChain(BlockModel model, SearchSettings settings, BlockPrices prices, Rng rng)
    {
        (this.model, inherited, this.rng, Plan) = (model, prices, rng, new BlockPlan(model, prices.Inherit()));
        placement = new Placement(model, Plan, rng);
        (ruin, insertion) = (new BlockRuin(model, Plan, settings, rng), new BlockInsertion(model, Plan, placement, rng));
        (moves, tailSwap) = (new TripMoves(model, Plan, placement, ruin, rng), new TripTailSwap(model, Plan, rng));
        (groups, centres) = (new GroupMove(model, Plan, ruin, insertion, rng), new(model.WalkingOrder));
    }

    public BlockPlan Plan { get; }

    public Draft Best { get; private set; } = Draft.Empty;

    public Score BestScore { get; private set; } = Score.None;

    /// <summary>How many iterations to make at one temperature.</summary>
    public static int NextBatch(Cooling cooling, long done) => (int)Math.Min(Batch, cooling.Iterations - done ?? Batch);

    public void Focus(int[] some, int window) => centres.Focus(some, window);

    /// <inheritdoc cref="Centres.Hurry"/>
    public void Hurry(double leisure) => centres.Hurry(leisure);

    public Member? BestBelow(double cost)
    {
        KeepIfBest();
        return BestScore.Missing == 0 && BestScore.Cost < cost
            ? new DraftMember(model.Problem, Best, BestScore.Cost)
            : null;
    }

    public void HandDownPrices() => inherited.Approach(Plan.Prices);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int iterations, double temperature)
    {
        for (var i = 0; i < iterations; i++)
        {
            // A draft takes as long to copy as many steps do, so on a large day not every new best is kept.
            sinceDraft++;
            if (Plan.Conclude(TryChange(allowance: -temperature * Math.Log(1 - rng.NextDouble())))
                && (20 * sinceDraft >= centres.Count || Plan.Missing.Count < BestScore.Missing))
            {
                KeepIfBest();
            }

            Plan.Prices.Observe(Plan.Ledger, centres.Window, centres.Gain);
        }

        Plan.Prices.NoteAbsences(Plan.Missing.Members, iterations);
    }

    /// <summary>An anneal that does not cool until all orders have a place. Returns the iterations made.</summary>
    public long Squeeze(Cooling cooling, MethodContext clock, Func<bool> mustStop)
    {
        var done = 0L;
        Forget();
        while (cooling.Progress(done, clock.Seconds) is < 1 and var progress && !mustStop())
        {
            var batch = NextBatch(cooling, done);
            Run(batch, cooling.Temperature(BestScore.Missing > 0 ? 0 : progress));
            done += batch;
        }

        KeepIfBest();
        return done;
    }

    public void KeepIfBest()
    {
        if (!Plan.Ledger.IsOverloaded && Plan.Score.Beats(BestScore))
        {
            (Best, BestScore, sinceDraft) = (Plan.ToDraft(), Plan.Score, 0);
        }
    }

    /// <summary>Makes the next state that overloads no trip the best.</summary>
    public void Forget() => BestScore = Score.None;

    /// <summary>
    /// Takes the vehicle with the fewest stops for its fixed cost out of the plan, and from then on allows no dearer fleet.
    /// </summary>
    /// <param name="saves">Whether the fleet must be cheaper than before.</param>
    public void DropVehicle(bool saves)
    {
        var vehicle = Plan.Vehicles.Where(each => !each.IsIdle)
            .MinBy(each => (0.5 + rng.NextDouble()) * each.Trips().Sum(trip => trip.Itinerary.Count) / each.Type.FixedCost);
        Drop([.. vehicle?.Trips() ?? []], saves);
    }

    /// <summary>Takes up to so many trips that leave one after another out of the plan, and allows no dearer fleet.</summary>
    public void DropTrips(int count)
    {
        var first = rng.Next(Math.Max(0, Plan.Trips.Count - count) + 1);
        Drop([.. Plan.Trips.OrderBy(trip => trip.Now.Head.Leaves).Skip(first).Take(count)], saves: false);
    }

    private void Drop(List<BlockTrip> trips, bool saves)
    {
        var before = Plan.Ledger.FixedCosts;
        ruin.Begin();
        trips.ForEach(ruin.TakeAll);
        if (Plan.Conclude(Plan.Holds()))
        {
            Plan.Ledger.MostFixedCosts = before + ((saves ? -1 : 1) * model.Leg / 10);
            Plan.Prices.ResetAbsences();
        }
    }

    private void TryPut(int type, int[] stops)
    {
        var trip = Plan.NewTrip(stops);
        placement.Favourite = model.Types[type];
        Plan.Conclude(placement.TryPut(trip));
    }

    private void InsertAbsent(int[] nodes, Func<bool> mustStop)
    {
        var absent = nodes.Where(node => Plan.TripOf[node] is null)
            .OrderBy(node => (model.Orders[node].IsOptional, model.Orders[node].Closes, -model.RoundTrip(node))).ToList();
        foreach (var node in absent.TakeWhile(_ => !mustStop()))
        {
            Plan.Conclude(insertion.Insert(node, Math.Min(model.Orders[node].SkipCost, BlockPrices.Forbidden)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryChange(double allowance)
    {
        var centre = Centre();
        ruin.Begin();
        if (groups.IsDue())
        {
            return groups.Try(allowance, BestScore);
        }

        var isMoved = false;
        for (var tries = rng.NextDouble() < TailSwapShare ? 10 : 0; tries > 0 && !isMoved; tries--)
        {
            isMoved = tailSwap.TryAt(centre = Centre(), allowance);
        }

        if (!isMoved && moves.Apply && rng.NextDouble() < TripMoveShare && Plan.TripOf[centre] is { } trip
            && !(isMoved = moves.Try(trip)))
        {
            return false;
        }

        if (isMoved)
        {
            if (!Plan.Holds())
            {
                return false;
            }

            if (ruin.Pending.IsEmpty && Plan.Ledger.Change < allowance)
            {
                return true;
            }
        }

        ruin.Around(centre);
        return Plan.Holds() && insertion.InsertAll(ruin.Pending, allowance);
    }

    // Any order; but now and then one that is absent or whose trip is overloaded, or large days would seldom be whole.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Centre()
    {
        if (Plan.Missing.Count > 0 && rng.Next(3) == 0)
        {
            return Plan.Missing.Draw(rng);
        }

        for (var tries = Plan.Ledger.IsOverloaded && rng.Next(10) == 0 ? 32 : 0; tries > 0; tries--)
        {
            if (Plan.Trips[rng.Next(Plan.Trips.Count)] is { Now.Vehicle: { } vehicle, Itinerary: var itinerary }
                && !itinerary.Load.Fits(vehicle.Type.Capacity))
            {
                return itinerary.Stops[rng.Next(itinerary.Count)];
            }
        }

        return centres.Next(rng);
    }
}
