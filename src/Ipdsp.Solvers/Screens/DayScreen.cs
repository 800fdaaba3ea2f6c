using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers;

/// <summary>Proves a day infeasible where single orders, or the totals for the lines or the vehicles, show it.</summary>
internal sealed class DayScreen(DayProblem problem)
{
    private const int MostNamed = 50;

    private readonly List<int> required = [.. problem.AllOrders.Where(node => !problem.Orders[node].IsOptional)];
    private readonly Notation notation = Notation.Of(problem.Instance);
    private readonly string afterMargin = RouteScreen.AfterMargin(problem.Instance);
    private readonly Dictionary<Profile, (double[] Outward, double[] Homeward)> shortest = [];

    /// <summary>Why no plan exists, a sentence a line; null if these tests do not show it.</summary>
    public static string? Reason(DayProblem problem)
    {
        if (!problem.KeepsTo(RulesKept.Screen))
        {
            return null;
        }

        var screen = new DayScreen(problem);
        var faults = screen.required.Select(screen.OfOrder).OfType<string>().ToList();
        return faults.Count == 0 ? screen.OfTotals() : string.Join('\n', faults.Count > MostNamed
            ? faults.Take(MostNamed).Append($"{faults.Count - MostNamed} more orders cannot be served.")
            : faults);
    }

    // Shortest paths take a pass over all pairs, so the direct roads are tried first.
    private string? OfOrder(int node)
    {
        double Direct(VehicleType type, int from, int to) => problem.Time(from, to, type.Profile.Pace);
        var pin = problem.Instance.OrderAt(node).Pin;
        var types = pin is null ? problem.Types
            : Array.FindAll(problem.Types, type => type.Index == problem.Attachments.TypeOf(pin));
        if (types.Any(type => Fault(node, type, Direct(type, type.Plant, node), Direct(type, node, type.Plant)) is null))
        {
            return null;
        }

        var faults = Array.ConvertAll(
            types, type => Fault(node, type, Shortest(type.Profile).Outward[node], Shortest(type.Profile).Homeward[node]));
        return faults.Contains(null) ? null
            : pin is not null ? $"{problem.Id(node)} is pinned to {Quote.Of(Names.Of(problem.Instance, pin))}, "
                + (faults is [var only] ? $"with which it {only}." : "which the fleet lacks.")
            : faults.Distinct().Count() == 1 ? $"{problem.Id(node)} {faults[0]}."
            : $"No vehicle can serve {problem.Id(node)}." + string.Concat(faults.Take(4).Select((fault, type) =>
                $" By \"{problem.Instance.VehicleTypes[type].Name}\" it {fault}."));
    }

    private (double[] Outward, double[] Homeward) Shortest(Profile profile) =>
        shortest.TryGetValue(profile, out var known) ? known
        : shortest[profile] = (
            ShortestPaths.Of(problem, ShortestPaths.Measure.TimeFromPlant, profile: profile),
            ShortestPaths.Of(problem, ShortestPaths.Measure.TimeToPlant, profile: profile));

    private string? Fault(int node, VehicleType type, double outward, double home)
    {
        var order = problem.Orders[node];
        var loading = type.Loading + order.Loading;
        var duty = order.Loading + outward + home;
        var handover = Math.Max(order.Opens, Math.Max(type.From, order.MadeFrom) + loading + outward);
        var closing = problem.Instance.OrderAt(node) switch
        {
            { LateCost: not null } => "its mostLate allows no later than",
            { Windows.Count: > 1 } => "its last window closes at",
            _ => "its window closes at",
        };
        return problem.IsBarred(node, type) ? problem.WhyBarred(problem.Instance.OrderAt(node), type)
            : !double.IsFinite(duty) ? $"is cut off: no road leads {(double.IsFinite(outward) ? "back" : "there")}"
            : !order.Demand.Fits(type.Capacity) ? $"is too large: {TooLarge(order.Demand, type)}"
            : !problem.LoadOf([node]).Fits(type.Capacity) ? $"has too large a pickup: {TooLarge(problem.Pickups[node], type)}"
            : Staleness(node, loading, outward) is { } stale ? $"cannot arrive fresh: {stale}{afterMargin}"
            : DayProblem.Exceeds(handover, order.Closes) && notation.Moments(handover, order.Closes) is var (soonest, closes)
                ? $"cannot be handed over before {soonest}, but {closing} {closes}{afterMargin}"
                    + LateProduct(node, type)
            : DayProblem.Exceeds(handover + home, type.Until) && notation.Moments(handover + home, type.Until) is var (back, ends)
                ? $"keeps a vehicle out until {back}, but the shift ends at {ends}"
            : new DutyUse { Trips = 1, Time = duty }.Fault(type, notation);
    }

    private string? Staleness(int node, double loading, double outward)
    {
        var (day, order) = (problem.Instance, problem.Instance.OrderAt(node));
        var made = day.AgeFrom == AgeFrom.ProductionEnd ? order.ProcessingTime : 0;
        var parts = day.HasProducts
            ? order.Items.Select(day.Production.ProductOf).Select(product =>
                (Quote.Of(product.Name), product.LeastAgeOnLeaving(day.AgeFrom, loading), day.ShelfLifeOf(order, product)))
            : [("it", problem.AgeAtDeparture(node, loading) - made, day.ShelfLifeOf(order))];
        foreach (var (subject, onLeaving, shelfLife) in parts)
        {
            if (shelfLife is { } limit && DayProblem.Exceeds(onLeaving + outward, limit))
            {
                var (old, life) = notation.Durations(onLeaving + outward, limit);
                return $"{subject} is at least {old} old, but its shelf life is {life}";
            }
        }

        return null;
    }

    private string LateProduct(int node, VehicleType type)
    {
        var order = problem.Orders[node];
        var last = problem.Batches.OfOrder[node].Select(item => (Product: problem.Batches.Products[item.Product], item.Release))
            .FirstOrDefault(item => DayOrder.SoonestReady(item.Product, item.Release, problem.Instance) == order.Release).Product;
        return last is null || order.Release <= type.From ? ""
            : $". The lines cannot have {Quote.Of(last.Name)} ready before {notation.Moment(order.Release)}";
    }

    private string TooLarge(LoadSegment demand, VehicleType type)
    {
        var capacities = type.Fleet.Capacity;
        var measure = Enumerable.Range(0, capacities.Count).First(each => demand[each] > type.Capacity[each]);
        var (size, capacity) = Figure.Apart(demand[measure], capacities[measure]);
        return $"{size}{InMeasure(measure)} against a capacity of {capacity}";
    }

    private string InMeasure(int measure) => problem.Uses(Rules.Measures) ? $" in measure {measure + 1}" : "";

    private string? OfTotals() => OfPins() ?? OfVehicles("orders", node => problem.Orders[node].Demand)
        ?? (problem.Pickups.Length > 0 ? OfVehicles("pickups", node => problem.Pickups[node]) : null)
        ?? (!problem.Uses(Rules.Products) ? OfLines()
            : problem.Instance.Precedent is { Begun.Count: > 0 } ? null : new BatchScreen(problem, notation).Reason());

    private string? OfPins() => (
        from pinned in required.GroupBy(node => problem.Attachments.TypeOf(problem.Instance.OrderAt(node).Pin))
        where pinned.Key >= 0
        let type = problem.Types[pinned.Key]
        from measure in Enumerable.Range(0, problem.Instance.Measures)
        let demand = pinned.Sum(node => problem.Orders[node].Demand[measure])
        where DayProblem.Exceeds(demand, type.Capacity[measure] * type.Trips)
        let shown = Figure.Apart(demand, type.Fleet.Capacity[measure] * type.Trips)
        select $"{Prose.List([.. pinned.Select(problem.Id)])} are pinned to {Quote.Of(Names.Of(type.Fleet, 1))}. They come to "
            + $"{shown.First}{InMeasure(measure)}, but its capacity on all its trips is {shown.Second}.").FirstOrDefault();

    private string? OfVehicles(string goods, Func<int, LoadSegment> loadOf)
    {
        for (var measure = 0; measure < problem.Instance.Measures; measure++)
        {
            var demand = required.Sum(node => loadOf(node)[measure]);
            double Room(Func<VehicleType, double> capacity) =>
                problem.Types.Sum(type => capacity(type) * type.Count * type.Trips);
            if (DayProblem.Exceeds(demand, Room(type => type.Capacity[measure])))
            {
                var (room, total) = Figure.Apart(Room(type => type.Fleet.Capacity[measure]), demand);
                return $"The vehicles are too few: on all their trips they carry {room}{InMeasure(measure)}, " +
                    $"but the {goods} come to {total}.";
            }
        }

        return null;
    }

    // Each order must be made between two moments. Those whose moments lie within a stretch must fit into it.
    private string? OfLines()
    {
        var nodes = required.FindAll(node => problem.Orders[node] is { Processing: > 0, Closes: < double.PositiveInfinity });
        var jobs = nodes.Select(node =>
            (problem.Orders[node].SoonestStart(problem.AgeFrom), problem.Orders[node].Processing, MadeBy(node)));
        var (lines, latest) = (problem.Instance.Lines, nodes.Select(node => problem.Orders[node].Closes).DefaultIfEmpty().Max());
        return LineOverload.Find(jobs, lines, rounding: 5 * Tolerance.Of(latest)) is not { } overload ? null
            : $"{(lines == 1 ? "The line" : $"{lines} lines")} cannot make the orders in time: those of " +
                $"{Prose.List([.. overload.Jobs.Select(job => problem.Id(nodes[job]))])} {overload.Describe(notation, lines)}.";
    }

    private double MadeBy(int node) => problem.Orders[node].Closes - problem.Orders[node].Loading
        - problem.Types.Min(type => type.Loading) - problem.LeastWayTo(node);
}
