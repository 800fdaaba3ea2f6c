using Ipdsp.Core.Scheduling;

namespace Ipdsp.Core.Formats;

/// <summary>Reads a plan for a given instance, in any form. Routes that come without times are given the best ones.</summary>
[Experimental(Unstable.Id)]
public static class PlanInput
{
    private const long SequencingEffort = 100_000;

    // Solvers that work in whole numbers multiply all costs first, and some collections have divided theirs.
    private static readonly double[] Units = [10, 100, 1000, 0.01];

    public static Plan Read(InputFile file, Instance instance, InstanceFormat format)
    {
        if (file.LooksLikeJson())
        {
            var root = PlanJson.Parse(file);
            if (PlanJson.BareRoutes(root) is not { } bare)
            {
                return PlanJson.Read(root);
            }

            var heading = PlanJson.Heading(root);
            root.ThrowIfFaulty();
            return Timed(heading, bare, instance, file);
        }

        var (routes, stated, slack) = SolutionFile.Read(file, instance, format);
        var plan =
            Timed(new Plan { Instance = instance.Name, Method = "", Status = PlanStatus.Feasible }, routes, instance, file);
        var cost = PlanChecker.Check(instance, plan).Cost;
        var agrees = stated is { } figure
            && (Math.Abs(figure - cost) <= slack || (instance.IsWorkingDay && IsInAnotherUnit(figure)));
        return plan with { Cost = agrees ? cost : stated };

        bool IsInAnotherUnit(double figure)
        {
            // Unrounded distances were each rounded in that unit.
            var legs = plan.Routes.Sum(route => route.Stops.Count + 1) * instance.VehicleTypes.Max(type => type.CostFactor);
            var unit = Units.FirstOrDefault(unit =>
                Math.Abs(figure - (unit * cost)) <= slack + (unit > 1 && instance.TravelCosts.IsMetric ? legs / 2 : 0));
            if (unit > 0)
            {
                file.Warn($"The stated cost, {Figure.Of(figure)}, is in another unit: {Figure.Of(unit)} times the instance's.");
            }

            return unit > 0;
        }
    }

    // Stops that are no customer stay in, for the checker to name.
    private static Plan Timed(Plan heading, IReadOnlyList<BareRoute> routes, Instance instance, InputFile file)
    {
        var nodes = instance.Customers.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index + 1);
        var known = routes.Select(route => route.Ids.Where(nodes.ContainsKey).Select(id => nodes[id]).ToArray()).ToList();
        var scheduled = new Queue<Route>(
            instance.IsWorkingDay ? DayRoutes(instance, routes, known, file) : Schedule.Of(instance, known));
        var mentioned = routes.SelectMany(route => route.Ids).Concat(heading.Skipped).ToHashSet();
        return heading with
        {
            Skipped = [.. heading.Skipped, .. instance.Customers
                .Where(order => order.SkipCost is not null && !mentioned.Contains(order.Id)).Select(order => order.Id)],
            Routes = [.. routes.Select((bare, index) =>
            {
                var route = known[index].Length > 0 ? scheduled.Dequeue() : new Route(0, []);
                var strangers = bare.Ids.Where(id => !nodes.ContainsKey(id)).Select(id => new Delivery(id, 0, 0, 0));
                Delivery[] stops = [.. route.Stops, .. strangers];
                return route with { Stops = stops, VehicleType = bare.VehicleType, Vehicle = bare.Vehicle };
            })],
        };
    }

    private static IReadOnlyList<Route> DayRoutes(
        Instance instance, IReadOnlyList<BareRoute> routes, List<int[]> stops, InputFile file)
    {
        var names = instance.VehicleTypes.Select(type => type.Name).ToList();
        var trips = routes
            .Select((route, index) =>
                new DraftTrip(Math.Max(0, names.IndexOf(route.VehicleType)), route.Vehicle ?? ~index, stops[index]))
            .Where(trip => trip.Stops.Length > 0).ToList();
        var found = DaySchedule.Sequence(instance, trips, SequencingEffort);
        for (var better = found; better.Lines is not null && instance.Objective == Objective.Makespan;)
        {
            found = better;
            better = DaySchedule.Sequence(instance, trips, SequencingEffort, found.Makespan - Tolerance.Of(found.Makespan));
        }

        if (found is { Lines: null, IsRefuted: false })
        {
            file.Warn("No way was found to make these routes' orders in time, but one may exist. Give the plan its own times.");
        }

        return (found.Lines is null ? null : DaySchedule.Of(instance, trips, found.Lines))
            ?? DaySchedule.Regardless(instance, trips);
    }
}
