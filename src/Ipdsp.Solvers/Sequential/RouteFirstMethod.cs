using Ipdsp.Solvers.Days;
using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Sequential;

internal sealed class RouteFirstMethod : SequentialMethod
{
    // Of the time. In the paper's model the second stage is a small problem for each route. On a day it is one for them all.
    private const double FirstShare = 0.9;
    private const double FirstShareOnADay = 0.5;

    // The second stage has no plan before it has gone through all pairs of customers, so that much time is kept for it.
    private const double SecondsPerPair = 3e-7;

    public override string Name => "route-first";

    public override string Summary => "A baseline: searches for trips without production, then schedules and splits them.";

    public override IReadOnlyList<Parameter> Parameters => SearchSettings.Parameters;

    public override string? Refusal(Instance instance) => instance.Places - 1 > Limits.CustomersWithMatrix
        ? $"Method \"{Name}\" takes at most {Prose.Count(Limits.CustomersWithMatrix, "customer")}."
        : null;

    protected override void SolveInStages(MethodContext context, Roads roads)
    {
        var instance = context.Instance;
        var share = !roads.Uses(Rules.Production | Rules.Products) ? 1 : context is DayContext ? FirstShareOnADay : FirstShare;
        var setUp = SecondsPerPair * Math.Pow(instance.Customers.Count, 2) / context.Options.TimeLimit.TotalSeconds;
        share = Math.Clamp(1 - setUp, FirstShareOnADay, share);

        // Goods take no time to make, but still keep only so long on the road.
        var withoutProduction = roads is DayProblem day && instance.HasProducts
            ? day.WithoutLines()
            : instance.WithOrders(order => order with { ProcessingTime = 0 });
        var first = Stage(context, withoutProduction, share, context.Options with { Progress = null });
        if (first.Cost is not { } least)
        {
            context.GiveUp(
                $"The first stage leaves no plan: it found no trips, even without production. {first.Reason}".TrimEnd());
            return;
        }

        // Production saves nothing, so a plan at the first stage's cost ends the search.
        var options = context.Options with { Start = first, Progress = Offer, GoodEnough = least };
        var second = Stage(context, instance.WithTravelTimes(WithinTrips(instance, first)), share: 1, options);
        Conclude(context, second, "the trips that were found without production, however they are split");

        void Offer(Plan plan)
        {
            if (plan.Cost is not null)
            {
                context.Adopt(plan);
            }
        }
    }

    /// <summary>
    /// With no road between customers of different trips, a trip can be split but cannot take in another's order.
    /// </summary>
    private static Travel WithinTrips(Instance instance, Plan first)
    {
        var tripOf = first.Routes.SelectMany((route, trip) => route.Stops.Select(stop => (stop.Id, trip))).ToDictionary();
        var plants = instance.Plants.Count;
        int[] trips = [.. new int[plants], .. instance.Customers.Select((order, at) => tripOf.GetValueOrDefault(order.Id, ~at))];
        double Time(int from, int to) =>
            from < plants || to < plants || trips[from] == trips[to] ? instance.TravelTime(from, to) : double.PositiveInfinity;
        return Travel.Matrix([.. trips.Select((_, from) => trips.Select((_, to) => Time(from, to)).ToArray())]);
    }
}
