using Ipdsp.Core.Scheduling;

namespace Ipdsp.Core.Formats;

/// <summary>Reads a plan for a given instance, in any form. Routes that come without times are given the best found.</summary>
[Experimental(Unstable.Id)]
public static class PlanInput
{
    // Solvers that work in whole numbers multiply all costs first, and some collections have divided theirs.
    private static readonly double[] Units = [10, 100, 1000, 0.01];

    // A cost is tried in those units only if it is stated to this share of itself: one of two digits would fit too many costs.
    private const double CoarsestShare = 0.005;

    // A cost with more decimals than this is taken as exact, and left to the checker's own tolerance.
    private const int MostRoundedDecimals = 5;

    /// <exception cref="InputException">The file is not a plan.</exception>
    public static GivenPlan Read(InputFile file, Instance instance, InstanceFormat format)
    {
        if (file.IsWorkbook())
        {
            var (shown, written, isEdited) = WorkbookPlan.Read(file, instance);
            var unpriced = new Plan { Instance = instance.Name, Method = "", Status = PlanStatus.Feasible };
            return isEdited ? Timed(unpriced, 0, shown, instance,
                file) with
            { Unedited = written?.Fallback is { } partial ? partial with { Demands = written.Demands } : written }
                : new(instance, written!) { HasOwnTimes = true };
        }

        if (!file.LooksLikeJson())
        {
            var (routes, stated, slack) = SolutionFile.Read(file, instance, format);
            var priced = new Plan { Instance = instance.Name, Method = "", Status = PlanStatus.Feasible, Cost = stated };
            var given = Timed(priced, slack, routes, instance, file);
            var cost = given.CheckRoutes().Cost;
            var agrees = stated is { } figure && (Math.Abs(figure - cost) <= slack
                || (instance.IsWorkingDay && IsInAnotherUnit(figure, slack, cost, given.Plan, instance, file)));
            return agrees ? given with { Plan = given.Plan with { Cost = cost }, OpenClaim = null } : given;
        }

        var root = PlanJson.Parse(file);
        if (PlanJson.BareRoutes(root) is not { } bare)
        {
            return Unrounded(new(instance, PlanJson.Read(root)) { HasOwnTimes = true });
        }

        var claims = PlanJson.WithoutRoutes(root);
        root.ThrowIfFaulty();
        var timed = Unrounded(Timed(claims, Checking.Clock.Printing, bare, instance, file));
        if (!OpenVehicles.AreIn(bare, instance) || timed.Check().Faults.Count == 0)
        {
            return timed;
        }

        if (timed.CheckRoutes().IsValid)
        {
            return timed with { OpenClaim = OpenVehicles.Reason };
        }

        // No one vehicle can stand for those of several plants.
        if (instance.Plants.Count > 1)
        {
            return timed with { Settled = OpenVehicles.Judge(bare, instance, []) };
        }

        BareRoute[] unnamed = [.. bare.Select(route => new BareRoute(route.Ids))];
        var relaxed = Timed(claims with { Cost = null }, 0, unnamed, OpenVehicles.Relax(instance), file).CheckRoutes();
        return timed with { Settled = OpenVehicles.Judge(bare, instance, relaxed.Faults) };
    }

    /// <summary>Whether a file holds a plan that was made again, in the course of its day.</summary>
    public static bool HasPast(InputFile file) => file.IsWorkbook() ? WorkbookPlan.Written(file)?.Now is not null
        : file.LooksLikeJson() && !PlanJson.Parse(file)["now"].IsMissing;

    /// <summary>Those of a plan that may be for other orders than the instance's.</summary>
    internal static IReadOnlyList<BareRoute> RoutesIn(InputFile file, Instance instance)
    {
        if (file.IsWorkbook())
        {
            return WorkbookPlan.Read(file, instance).Routes;
        }

        var root = file.LooksLikeJson() ? PlanJson.Parse(file)
            : throw file.Fault("This must be a plan as JSON, or its workbook.");
        var bare = PlanJson.BareRoutes(root);
        root.ThrowIfFaulty();
        return bare ?? [.. (PlanJson.Read(root) is var plan ? plan.Fallback ?? plan : plan).Routes.Select(BareRoute.Of)];
    }

    // A cost is true to its digits if it has those of money or more. A bound that was written alike goes with it.
    private static GivenPlan Unrounded(GivenPlan given)
    {
        if (given.Plan is not { Cost: { } stated } plan)
        {
            return given;
        }

        var slack = Enumerable.Sequence(Notation.MoneyDecimals, MostRoundedDecimals, step: 1)
            .Where(decimals => Math.Round(stated, decimals) == stated)
            .Max(decimals => (double?)(0.5 * Math.Pow(10, -decimals)) + 1e-9);
        return slack is not null && given.CheckRoutes().Cost is var cost && Math.Abs(stated - cost) <= slack
            ? given with { Plan = plan with { Cost = cost, LowerBound = plan.LowerBound == stated ? cost : plan.LowerBound } }
            : given;
    }

    private static bool IsInAnotherUnit(double stated, double slack, double cost, Plan plan, Instance instance, InputFile file)
    {
        // Unrounded distances were each rounded in that unit.
        var legs = plan.Routes.Sum(route => route.Stops.Count + 1) * instance.VehicleTypes.Max(type => type.CostFactor);
        var unit = Units.FirstOrDefault(unit => slack <= CoarsestShare * stated
            && Math.Abs(stated - (unit * cost)) <= slack + (unit > 1 && instance.TravelCosts.IsMetric ? legs / 2 : 0));
        if (unit > 0)
        {
            file.Warn($"The stated cost, {Figure.Of(stated)}, is in another unit: {Figure.Of(unit)} times the instance's.");
        }

        return unit > 0;
    }

    private static GivenPlan Timed(Plan claims, double slack, IReadOnlyList<BareRoute> routes, Instance instance, InputFile file)
    {
        routes = instance.Rules.HasFlag(Rules.Break) ? OpenVehicles.Numbered(routes) : routes;
        var nodes = instance.PlacesById();
        var known = routes.Select(route => route.Ids.Where(nodes.ContainsKey).Select(id => nodes[id]).ToArray()).ToList();
        var mentioned = routes.SelectMany(route => route.Ids).Concat(claims.Skipped).ToHashSet();
        var unmentioned = instance.Customers.Where(order => order.SkipCost is not null && !mentioned.Contains(order.Id));

        // Stops that are no customer stay in, for the checker to name.
        Plan With(IEnumerable<Route> times)
        {
            var scheduled = new Queue<Route>(times);
            return claims with
            {
                Skipped = [.. claims.Skipped, .. unmentioned.Select(order => order.Id)],
                Routes = [.. routes.Select((bare, index) =>
                {
                    var route = known[index].Length > 0 ? scheduled.Dequeue() : new Route(0, []);
                    var strangers = bare.Ids.Where(id => !nodes.ContainsKey(id)).Select(id => new Delivery(id, 0, 0, 0));
                    Delivery[] stops = [.. route.Stops, .. strangers];
                    return route with { Stops = stops, VehicleType = bare.VehicleType, Vehicle = bare.Vehicle };
                })],
            };
        }

        if (!instance.IsWorkingDay)
        {
            return new(instance, With(Schedule.Of(instance, known)));
        }

        var names = instance.VehicleTypes.Select(type => type.Name).ToList();
        var numbers = Enumerable.Range(1, routes.Count).Where(number => known[number - 1].Length > 0).ToList();
        var trips = numbers.Select(number => (Number: number, Route: routes[number - 1])).Select(each => new DraftTrip(
            Math.Max(0, names.IndexOf(each.Route.VehicleType)), each.Route.Vehicle ?? -each.Number, known[each.Number - 1]))
            .ToList();
        var isDefinite = routes.Zip(known).All(route => IsDefinite(route.First, route.Second, instance))
            && known.SelectMany(stops => stops).CountBy(node => node).All(visits => visits.Value == 1);
        var search = new ScheduleSearch(instance, trips, numbers);
        var claimed = claims.Cost ?? (claims.Status == PlanStatus.Optimal ? claims.LowerBound : null);
        if (search.Run(claimed + slack ?? double.PositiveInfinity) is not { } timed)
        {
            var rough = With(DaySchedule.Regardless(instance, trips));
            return new(instance, rough) { Obstacles = isDefinite ? search.Obstacles : [] };
        }

        var given = new GivenPlan(instance, With(timed.Routes) with { Batches = timed.Batches, Breaks = timed.Breaks })
        {
            Obstacles = isDefinite ? null : [],
        };
        return instance.HasProducts ? WithOwn("batches", given, slack)
            : instance.Objective == Objective.Makespan ? WithMakespan(given, slack, search, file)
            : (instance.Rules & TimeCosts.Rules) != Rules.None ? WithOwn("times", given, slack)
            : given;
    }

    // Nothing is said of the times of a route that has an unknown stop or vehicle, or lacks a road. The checker names those.
    private static bool IsDefinite(BareRoute route, int[] stops, Instance instance) =>
        stops.Length == route.Ids.Count && (stops.Length == 0
            || (instance.VehicleTypes.FirstOrDefault(
                type => instance.VehicleTypes.Count == 1 || type.Name == route.VehicleType) is { } own
                && instance.PlaceOfPlant(own.Plant) is var plant
                && stops.Prepend(plant).Zip(stops.Append(plant)).All(leg => instance.HasRoad(leg.First, leg.Second))));

    // A cost may belong to the batches or the times too, and the plan's own may have been others than those that were found.
    private static GivenPlan WithOwn(string parts, GivenPlan given, double slack) =>
        Math.Abs(given.Plan.Cost - given.CheckRoutes().Cost ?? 0) <= slack ? given : given with
        {
            OpenClaim = $"The {parts} that were found for these routes give another cost than the plan says, but others may not. "
                + $"Give the plan its own {(parts == "times" ? "" : "batches and ")}times.",
        };

    // A makespan belongs to a schedule. The plan's own may have been longer than the one that was found, or shorter.
    private static GivenPlan WithMakespan(GivenPlan given, double slack, ScheduleSearch search, InputFile file)
    {
        var found = given.CheckRoutes().Cost;
        if (search.IsClaimOpen)
        {
            return given with
            {
                OpenClaim = "No schedule was found for these routes that is as short as the plan says, but one may exist. " +
                    "Give the plan its own times.",
            };
        }

        if (given.Plan.Cost is not { } stated || !(stated > found + slack) || stated > search.LatestReturn() + slack)
        {
            return given;
        }

        var (said, least) = Figure.Apart(stated, found);
        file.Warn($"The stated makespan is {said}, but these routes have a schedule with {least}.");
        return given with { Plan = given.Plan with { Cost = found } };
    }
}
