namespace Ipdsp.Core.Formats;

/// <summary>Reads a plan for a given instance, in any form. Routes that come without times are given the best ones.</summary>
[Experimental(Unstable.Id)]
public static class PlanInput
{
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
            return heading with { Routes = Timed(instance, bare) };
        }

        var (routes, stated, slack) = SolutionFile.Read(file, instance, format);
        var plan =
            new Plan { Instance = instance.Name, Method = "", Status = PlanStatus.Feasible, Routes = Timed(instance, routes) };
        var cost = PlanChecker.Check(instance, plan).Cost;
        return plan with { Cost = stated is { } figure && Math.Abs(figure - cost) <= slack ? cost : stated };
    }

    // Stops that are no customer stay in, for the checker to name.
    private static List<Route> Timed(Instance instance, IReadOnlyList<IReadOnlyList<string>> routes)
    {
        var nodes = instance.Customers.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index + 1);
        var known = routes.Select(route => route.Where(nodes.ContainsKey).Select(id => nodes[id]).ToList()).ToList();
        var scheduled = new Queue<Route>(Schedule.Of(instance, known));
        return [.. routes.Select((ids, index) =>
        {
            var route = known[index].Count > 0 ? scheduled.Dequeue() : new Route(0, []);
            var strangers = ids.Where(id => !nodes.ContainsKey(id)).Select(id => new Delivery(id, 0, 0, 0));
            return route with { Stops = [.. route.Stops, .. strangers] };
        })];
    }
}
