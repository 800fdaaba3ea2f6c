using System.Runtime.CompilerServices;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>One chain of simulated annealing over ruin-and-recreate steps, with the best draft that it has seen.</summary>
internal sealed class BlockChain
{
    private const double TripMoveShare = 0.3;
    private const double AbsenceGrowth = 0.01;

    private readonly BlockModel model;
    private readonly Rng rng;
    private readonly BlockRuin ruin;
    private readonly BlockInsertion insertion;
    private readonly TripMoves moves;
    private int sinceDraft;

    /// <summary>Starts from what fits of a draft, and inserts the other orders, those that close first before the rest.</summary>
    public BlockChain(BlockModel model, SearchSettings settings, Rng rng, Draft start, Func<bool> mustStop)
    {
        (this.model, this.rng, Plan) = (model, rng, new BlockPlan(model));
        var placement = new Placement(model, Plan, rng);
        (ruin, insertion) = (new BlockRuin(model, Plan, settings, rng), new BlockInsertion(model, Plan, placement, rng));
        moves = new TripMoves(model, Plan, placement, ruin, rng);
        Plan.Adopt(start, model);
        var absent = model.Problem.AllOrders.Where(node => Plan.TripOf[node] is null)
            .OrderBy(node => (model.Orders[node].IsOptional, model.Orders[node].Closes, -model.RoundTrip(node))).ToList();
        foreach (var node in absent.TakeWhile(_ => !mustStop()))
        {
            Plan.Conclude(insertion.Insert(node, model.Orders[node].SkipCost));
        }

        (Best, BestStanding) = (Plan.ToDraft(), Plan.Standing);
    }

    public BlockPlan Plan { get; }

    public Draft Best { get; private set; }

    public Standing BestStanding { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int iterations, double temperature)
    {
        for (var i = 0; i < iterations; i++)
        {
            // A draft takes as long to copy as many steps do, so on a large day not every new best is kept.
            sinceDraft++;
            if (Plan.Conclude(TryChange(allowance: -temperature * Math.Log(1 - rng.NextDouble())))
                && (20 * sinceDraft >= model.Problem.Customers || Plan.Missing.Count < BestStanding.Missing))
            {
                KeepIfBest();
            }
        }

        foreach (var node in Plan.Missing.Members)
        {
            Plan.Absence[node] += AbsenceGrowth * iterations * model.FirstAbsence;
        }
    }

    public void KeepIfBest()
    {
        if (Plan.Standing.Beats(BestStanding))
        {
            (Best, BestStanding, sinceDraft) = (Plan.ToDraft(), Plan.Standing, 0);
        }
    }

    /// <summary>
    /// Takes the vehicle with the fewest stops for its fixed cost out of the plan, and lets none take its place.
    /// </summary>
    public void DropVehicle()
    {
        var vehicle = Plan.Vehicles.Where(each => !each.IsIdle)
            .MinBy(each => (0.5 + rng.NextDouble()) * each.Trips().Sum(trip => trip.Itinerary.Count) / each.Type.FixedCost);
        ruin.Begin();
        vehicle?.Trips().ToList().ForEach(ruin.TakeAll);
        if (Plan.Conclude(Plan.Holds()))
        {
            Plan.MostFixedCosts = Plan.FixedCosts + (model.Leg / 1e3);
            Plan.ResetAbsences();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryChange(double allowance)
    {
        var centre = Plan.Missing.Count > 0 && rng.Next(3) == 0 ? Plan.Missing.Draw(rng) : 1 + rng.Next(model.Problem.Customers);
        ruin.Begin();
        if (moves.Apply && rng.NextDouble() < TripMoveShare && Plan.TripOf[centre] is { } trip)
        {
            if (!moves.Try(trip) || !Plan.Holds())
            {
                return false;
            }

            if (ruin.Pending.IsEmpty && Plan.Change < allowance)
            {
                return true;
            }
        }

        ruin.Around(centre);
        return Plan.Holds() && insertion.InsertAll(ruin.Pending, allowance);
    }
}
