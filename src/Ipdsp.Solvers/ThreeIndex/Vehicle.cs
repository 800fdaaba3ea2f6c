using Google.OrTools.Sat;
using Ipdsp.Solvers.Sat;

namespace Ipdsp.Solvers.ThreeIndex;

/// <summary>
/// One vehicle of the paper's three-index model. Vehicles are alike, so each is tied to a leader: it runs only if it
/// serves its leader, and serves nobody who is earlier in a fixed order. Every plan then has exactly one numbering.
/// </summary>
/// <param name="Serves">Whether it visits each customer that it may.</param>
/// <param name="Arcs">Its x variables.</param>
internal sealed record Vehicle(BoolVar IsUsed, IReadOnlyDictionary<int, BoolVar> Serves, Arc[] Arcs)
{
    /// <summary>Adds all vehicles, with rows (6) to (9) and (11). The list is incomplete if the solve must stop.</summary>
    public static List<Vehicle> AddFleet(ArcModel routes)
    {
        var order = routes.Problem.Conflicts.HardestFirst();
        var fleet = routes.UntilStopped(order).Select((leader, rank) => Add(routes, leader, order[(rank + 1)..])).ToList();
        var visits = fleet.SelectMany(vehicle => vehicle.Serves).ToLookup(visit => visit.Key, visit => visit.Value);
        foreach (var customer in routes.Customers)
        {
            routes.Model.AddExactlyOne(visits[customer]);
        }

        var copies = routes.UntilStopped(fleet).SelectMany(vehicle => vehicle.Arcs).ToLookup(arc => (arc.From, arc.To));
        foreach (var arc in routes.UntilStopped(routes.Arcs))
        {
            routes.Model.AddExactlyOne([arc.IsUsed.Not(), .. copies[(arc.From, arc.To)].Select(copy => copy.IsUsed)]);
        }

        return fleet;
    }

    /// <summary>The sum of an amount over the customers that it serves.</summary>
    public LinearExpr Total(long[] amounts) => LinearExpr.WeightedSum(Serves.Values, Serves.Keys.Select(node => amounts[node]));

    private static Vehicle Add(ArcModel routes, int leader, int[] later)
    {
        var (model, problem) = (routes.Model, routes.Problem);
        var serves = later.Where(node => !problem.Conflicts.Between(leader, node)).Prepend(leader)
            .ToDictionary(node => node, _ => model.NewBoolVar(""));
        int[] nodes = [0, .. serves.Keys];
        Arc[] arcs = [.. nodes.SelectMany(from =>
            nodes.Where(to => routes[from, to] is not null).Select(to => new Arc(from, to, model.NewBoolVar(""))))];
        var vehicle = new Vehicle(serves[leader], serves, arcs);

        var (leaving, entering) = (arcs.ToLookup(arc => arc.From), arcs.ToLookup(arc => arc.To));
        foreach (var node in nodes)
        {
            var isVisited = node == 0 ? vehicle.IsUsed : serves[node];
            model.AddExactlyOne([isVisited.Not(), .. leaving[node].Select(arc => arc.IsUsed)]);
            model.AddExactlyOne([isVisited.Not(), .. entering[node].Select(arc => arc.IsUsed)]);
            model.AddImplication(isVisited, vehicle.IsUsed);
        }

        model.Add(vehicle.Total(problem.Demand) <= problem.Capacity * vehicle.IsUsed);

        // The last customer waits at least for its own order and the whole trip out.
        var lastAge = Arc.Total(arcs, arc => arc.To == 0 ? problem.Processing[arc.From] : problem.Time(arc.From, arc.To));
        model.Add(lastAge <= problem.ShelfLife * vehicle.IsUsed);
        return vehicle;
    }
}
