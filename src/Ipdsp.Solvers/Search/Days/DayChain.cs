using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>A chain on a working day. Its best draft may still lack orders.</summary>
internal sealed class DayChain : Chain
{
    /// <summary>So few missing orders may yet find a place.</summary>
    public const int NearMiss = 2;

    // A draft takes about as long to copy as one step for each so many orders. So on a large day not every new best is kept.
    private const int OrdersCopiedPerStep = 20;

    // In mean legs: by how much a fleet's fixed costs must differ to count as another.
    private const double LeastSaving = 0.1;

    // The items that may be short before their price rises, as a share of the trips that may be overloaded. One spoils a trip.
    private const double ShortItems = 0.1;

    // That an order's turn on a line makes another duty too long shows only once it is in. Each try draws another turn.
    private const int TriesOnNewVehicle = 12;

    // Of the steps on the batches, while an anneal is stuck without a plan.
    private const int DetachesOneIn = 32;

    private readonly DayContext context;
    private readonly DayModel model;
    private readonly Placement placement;
    private readonly DayInsertion insertion;
    private readonly TripMoves moves;
    private readonly GroupMove groups;
    private readonly BatchMoves? batches;
    private readonly int mostChanges;
    private FleetTrials? trials;
    private Draft? offered;
    private int sinceDraft;
    private double tolerated;

    /// <summary>Its plan is empty, until it is given a start.</summary>
    public DayChain(DayContext context, DayModel model, Penalties penalties, Rng rng)
        : this(context, model, NewPlan(model, penalties, rng), rng)
    {
    }

    private DayChain(DayContext context, DayModel model, DayPlan plan, Rng rng)
        : base(plan, model.WalkingOrder, SearchSettings.Of(context), rng)
    {
        (this.context, this.model, Plan, placement) = (context, model, plan, new(model, plan, rng));
        (insertion, moves) = (new(model, plan, placement, rng), new(model, plan, placement, rng));
        groups = new(model, plan, Ruin, insertion, rng);
        batches = (plan.Production as BatchProduction)?.MovesOn(plan);
        mostChanges = model.Problem.Attachments.MostChanges;
    }

    public DayPlan Plan { get; }

    /// <summary>Whether a whole anneal before it has ended without a plan.</summary>
    public bool FollowsFailure { get; init; }

    public Draft Best { get; private set; } = Draft.Empty;

    public Score BestScore { get; private set; } = Score.None;

    public override Penalties Penalties => Plan.Prices.Penalties;

    public override double BestCost => BestScore.Missing == 0 ? BestScore.Cost : double.PositiveInfinity;

    /// <summary>Starts from what fits of a draft, and inserts the other orders, those that close first before the rest.</summary>
    public DayChain From(Draft start)
    {
        Plan.Adopt(start, model);
        InsertAbsent(model.WalkingOrder);
        return this;
    }

    /// <summary>Starts from some trips of a fractional plan that find a place, and takes no more vehicles than it has.</summary>
    public DayChain From(FractionalPlan start)
    {
        Plan.Costs.MostVehicles = start.Fleet;
        foreach (var (type, stops) in start.Draw(Rng))
        {
            TryPut(type, stops);
        }

        InsertAbsent(model.WalkingOrder);
        return this;
    }

    /// <summary>Starts from the host of an exchange, with those of the donor's trips that find a place in it.</summary>
    public DayChain From(RouteExchange exchange)
    {
        var (host, donor) = (((DraftMember)exchange.Host).Draft, ((DraftMember)exchange.Donor).Draft);
        var kept = host.Trips.Select(trip => trip with { Stops = Array.FindAll(trip.Stops, exchange.IsKept) });
        Plan.Adopt(host with { Trips = [.. kept.Where(trip => trip.Stops.Length > 0)] }, model);
        foreach (var given in donor.Trips.Where(trip => exchange.IsGiven(trip.Stops[0])))
        {
            Plan.Windows.Follow(donor.Choices, given.Stops);
            TryPut(given.Type, given.Stops);
        }

        BestScore = new(0, exchange.Host.Cost, 0, 0);
        InsertAbsent(exchange.Moved());
        return this;
    }

    /// <summary>Takes the vehicle with the fewest stops for its fixed cost out of the plan, and allows no dearer fleet.</summary>
    /// <param name="saves">Whether the fleet must be cheaper than before.</param>
    public DayChain WithoutVehicle(bool saves)
    {
        var vehicle = Plan.Vehicles.Where(each => !each.IsIdle)
            .MinBy(each => (0.5 + Rng.NextDouble()) * each.Trips().Sum(trip => trip.Itinerary.Count) / each.Type.FixedCost);
        return Without(vehicle?.Trips() ?? [], Plan.Costs.FixedCosts + ((saves ? -1 : 1) * LeastSaving * model.Leg));
    }

    /// <summary>Takes up to so many trips that leave one after another out of the plan, and allows no dearer fleet.</summary>
    public DayChain WithoutTrips(int count)
    {
        var trips = Plan.Vehicles.SelectMany(vehicle => vehicle.Trips()).OrderBy(trip => trip.Now.Starts).ToList();
        var first = Rng.Next(Math.Max(0, trips.Count - count) + 1);
        return Without([.. trips.Skip(first).Take(count)], Plan.Costs.FixedCosts + (LeastSaving * model.Leg));
    }

    public override Member? BestBelow(double cost)
    {
        KeepIfBest();
        return BestCost < cost ? new DraftMember(model.Problem, Best, BestCost) : null;
    }

    public override void Offer()
    {
        KeepIfBest();
        if (!ReferenceEquals(offered, Best))
        {
            context.Offer(offered = Best);
        }
    }

    public override void Forget() => BestScore = Score.None;

    public override void Advance(Cooling cooling, double progress, int iterations)
    {
        trials ??= cooling.MinimisesFleet && model.SavesVehicles ? new(model, cooling) : null;
        if (trials?.Advance(Plan, progress, () => WithoutVehicle(saves: true)) is { } resumed)
        {
            Without([.. Plan.Vehicles.SelectMany(vehicle => vehicle.Trips())], double.PositiveInfinity).From(resumed);
        }

        tolerated = context.BestDraft is null ? 0 : ShortItems * cooling.Tolerance(progress) * model.Problem.Batches.Items;
        batches?.IsStuck = FollowsFailure && context.BestDraft is null;
        Plan.Prices.Smooth(cooling.IsFromHot ? progress : 1, levelsFactors: cooling.MinimisesFleet);
        Run(iterations,
            trials?.Temperature(progress) ?? cooling.Temperature(cooling.Squeezes && BestScore.Missing > 0 ? 0 : progress));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Run(int iterations, double temperature)
    {
        for (var i = 0; i < iterations; i++)
        {
            var allowance = Allowance(temperature);
            sinceDraft++;
            if (Plan.Conclude(TryStep(allowance))
                && (OrdersCopiedPerStep * sinceDraft >= Centres.Count || Plan.Missing.Count < BestScore.Missing))
            {
                KeepIfBest();
            }

            Plan.Prices.Observe(Plan.Costs.IsOverloaded, Centres);
            if (mostChanges < int.MaxValue)
            {
                Plan.Prices.ObserveChanges(Plan.Costs.Changes <= mostChanges, Centres);
            }

            if (batches is not null)
            {
                Plan.Prices.ObserveShortage(Plan.Production!.Shortage > tolerated, Centres);
            }
        }

        Plan.Prices.NoteAbsences(Plan.Missing.Members, iterations);
    }

    protected override Move TryOwnMove(int centre) =>
        moves.Share == 0 || Rng.NextDouble() >= moves.Share || Plan.TripServing(centre) is not { } trip ? Move.None
        : moves.Try(trip) ? Move.Made : Move.Failed;

    protected override bool Recreate(double allowance) => insertion.InsertAll(allowance);

    private static DayPlan NewPlan(DayModel model, Penalties penalties, Rng rng)
    {
        var (log, prices, windows) =
            (new ChangeLog(model.Problem.Nodes), new DayPrices(model, penalties), new ChosenWindows(model));
        return new(model, prices, log, windows,
            model.Problem.Uses(Rules.Products) ? new BatchProduction(model, prices, log, windows.At, rng)
            : model.Problem.Uses(Rules.Production) ? new BlockProduction(model, log, windows.At, rng)
            : null);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryStep(double allowance) => batches?.IsDue() == true
        ? batches.IsStuck && Rng.Next(DetachesOneIn) == 0 ? TryDetach() : batches.Try() && Plan.Change < allowance
        : groups.IsDue() ? groups.Try(allowance, BestScore)
        : TryChange(allowance);

    // Orders that cannot share a trip gain nothing apart until the batches have followed, so one is taken off at any price.
    private bool TryDetach()
    {
        var order = model.WalkingOrder[Rng.Next(model.WalkingOrder.Length)];
        if (Plan.TripServing(order) is not { Itinerary.Count: > 1 } trip || !Plan.PaysPenalty(trip.Index))
        {
            return false;
        }

        Plan.Remove(trip.Index, StopString.Whole(trip.Itinerary.Stops.IndexOf(order), 1));
        return Plan.Holds() && placement.TryPutAlone(order, DayPrices.Forbidden) && Plan.Holds();
    }

    private void KeepIfBest()
    {
        if (!Plan.IsPenalised && Plan.Score.Beats(BestScore) && Plan.Costs.Changes <= mostChanges && Plan.KeepsLimits)
        {
            (Best, BestScore, sinceDraft) = (Plan.ToDraft(), Plan.Score, 0);
        }
    }

    private DayChain Without(List<WorkingTrip> trips, double mostFixedCosts)
    {
        trips.ForEach(Plan.Remove);
        if (Plan.Conclude(Plan.Holds()))
        {
            Plan.Costs.MostFixedCosts = mostFixedCosts;
            Plan.Prices.ResetAbsences();
        }

        return this;
    }

    private void TryPut(int type, int[] stops)
    {
        placement.Favourite = model.Types[type];
        Plan.Conclude(placement.TryPut(Plan.NewTrip(model.Types[type].Profile, stops)));
    }

    private void InsertAbsent(int[] orders)
    {
        var absent = orders.Where(order => Plan.TripServing(order) is null)
            .OrderBy(order => (model.Orders[order].IsOptional, model.Orders[order].Closes, -model.RoundTrips[order])).ToList();
        foreach (var order in absent.TakeWhile(_ => !context.IsOutOfTime))
        {
            // The price of a shortage is an estimate until the order is in.
            var isPlaced = insertion.Insert(order, Math.Min(model.Orders[order].SkipCost, DayPrices.Forbidden));
            var isKept = Plan.Conclude(isPlaced && (batches is null || Plan.Change < DayPrices.Forbidden));
            var tries = isPlaced && batches is null && !model.Orders[order].IsOptional ? TriesOnNewVehicle : 0;
            while (!isKept && tries-- > 0)
            {
                isKept = Plan.Conclude(placement.TryPutOnNewVehicle(order));
            }
        }

        KeepIfBest();
    }
}
