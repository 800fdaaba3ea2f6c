namespace Ipdsp.Core;

/// <summary>Puts clock times on routes.</summary>
[Experimental(Unstable.Id)]
public static class Schedule
{
    /// <summary>
    /// Makes the routes one after another from time 0, and each route's orders back to back in delivery order, which no
    /// other sequence beats (Dantas et al. 2024, Theorem 1). Routes are lists of nodes without the plant; empty ones are dropped.
    /// </summary>
    public static IReadOnlyList<Route> Of(Instance instance, IEnumerable<IReadOnlyList<int>> routes)
    {
        var scheduled = new List<Route>();
        var machine = 0.0;
        foreach (var nodes in routes.Where(route => route.Count > 0))
        {
            var starts = new double[nodes.Count];
            for (var i = 0; i < nodes.Count; i++)
            {
                starts[i] = machine;
                machine += instance.Customers[nodes[i] - 1].ProcessingTime;
            }

            var stops = new Delivery[nodes.Count];
            var clock = machine;
            for (var i = 0; i < nodes.Count; i++)
            {
                var customer = instance.Customers[nodes[i] - 1];
                clock += instance.TravelTime(i == 0 ? 0 : nodes[i - 1], nodes[i]);
                stops[i] = new Delivery(customer.Id, starts[i], clock, clock - starts[i]);
                clock += customer.ServiceTime;
            }

            scheduled.Add(new Route(machine, stops));
        }

        return scheduled;
    }
}
