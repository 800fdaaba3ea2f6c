using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Search;

/// <summary>
/// The stretch of an anneal in which it tries to do with a cheaper fleet: it drops a vehicle, and another whenever all orders
/// have a place again. Once that takes too long, it goes back to the last fleet that held them all.
/// </summary>
internal sealed class FleetTrials(DayModel model, Cooling cooling)
{
    // In progress of the anneal: when they begin at the soonest, how long they last at most, and how long one may take. They
    // leave the rest to the routes.
    private const double Begins = 0.1;
    private const double Longest = 0.4;
    private const double Patience = 0.08;

    // Detours take up the time that the absent orders need, so a trial is cooler. The anneal then makes up for some of that.
    private const double Chill = 0.4;
    private const double MadeUp = 0.7;

    private readonly double begins = model.ChoosesTypes ? DayPrices.SharingEnds : Begins;

    // Routes that were just squeezed into fewer vehicles have much travel to lose; those that went to smaller ones do not.
    private readonly double travelToLose = model.ChoosesTypes ? 0.2 : 0.5;

    private Draft? cheapest;
    private double cheapestPrice = double.PositiveInfinity;
    private double stalls = 1;
    private double? ended;

    public double Temperature(double progress) => ended is { } then
        ? cooling.Temperature(progress - (MadeUp * then * (1 - progress) / (1 - then)))
        : cooling.Temperature(progress) * (cheapest is null ? 1 : Chill);

    /// <summary>Returns the draft to go back to, once it is time for that.</summary>
    public Draft? Advance(DayPlan plan, double progress, Action dropVehicle)
    {
        if (ended is not null || progress < begins)
        {
            return null;
        }

        if (progress >= Math.Min(stalls, begins + Longest))
        {
            ended = progress;
            return cheapest;
        }

        if (plan is { KeepsLimits: true, Score: { Missing: 0 } score }
            && score.Cost - (travelToLose * score.Travel) is var price && price < cheapestPrice)
        {
            (cheapest, cheapestPrice, stalls) = (plan.ToDraft(), price, progress + Patience);
            dropVehicle();
        }

        return null;
    }
}
