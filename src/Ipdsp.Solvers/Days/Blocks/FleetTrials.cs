using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>
/// The stretch of an anneal in which it tries to do with a cheaper fleet: it drops a vehicle, and another whenever all orders
/// have a place again. Once that takes too long, it goes back to the last fleet that held them all.
/// </summary>
/// <param name="model">The day.</param>
/// <param name="cooling">The anneal.</param>
/// <param name="resume">Makes a chain of a draft.</param>
internal sealed class FleetTrials(BlockModel model, Cooling cooling, Func<Draft, BlockChain> resume)
{
    private const double Longest = 0.4;
    private const double Patience = 0.08;

    // Detours take up the time that the absent orders need, so a trial is cooler. The anneal then makes up for some of that.
    private const double Chill = 0.4;
    private const double MadeUp = 0.7;

    private readonly double begins = model.ChoosesTypes ? BlockPrices.RentEnds : 0.1;

    // Routes that were just squeezed into fewer vehicles have much travel to lose; those that went to smaller ones do not.
    private readonly double travelToLose = model.ChoosesTypes ? 0.2 : 0.5;

    private Draft? cheapest;
    private double cheapestPrice = double.PositiveInfinity;
    private double stalls = 1;
    private double? ended;

    public double Temperature(double progress) => ended is { } then
        ? cooling.Temperature(progress - (MadeUp * then * (1 - progress) / (1 - then)))
        : cooling.Temperature(progress) * (cheapest is null ? 1 : Chill);

    /// <summary>Returns the chain to go on with.</summary>
    public BlockChain Advance(BlockChain chain, double progress)
    {
        if (ended is not null || progress < begins)
        {
            return chain;
        }

        if (progress >= Math.Min(stalls, begins + Longest))
        {
            ended = progress;
            return cheapest is null ? chain : resume(cheapest);
        }

        if (chain.Plan is { Ledger.IsOverloaded: false, Score: { Missing: 0 } score }
            && score.Cost - (travelToLose * score.Travel) is var price && price < cheapestPrice)
        {
            (cheapest, cheapestPrice, stalls) = (chain.Plan.ToDraft(), price, progress + Patience);
            chain.DropVehicle(saves: true);
        }

        return chain;
    }
}
