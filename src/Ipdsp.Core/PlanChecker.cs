namespace Ipdsp.Core;

/// <summary>
/// Replays a plan on the clock. It shares no logic with the solvers and does not assume Theorem 1: any production
/// sequence passes if the machine makes one order at a time and every order arrives fresh.
/// </summary>
public sealed class PlanChecker
{
    // A plan may have been saved with its figures rounded to six decimals. Limits get no such allowance.
    private const double Printing = 2e-6;

    private readonly Instance instance;
    private readonly Dictionary<string, int> nodes = new(StringComparer.Ordinal);
    private readonly int[] visits;
    private readonly List<Job> jobs = [];
    private readonly List<string> faults = [];
    private double travel;
    private int vehicles;

    private PlanChecker(Instance instance)
    {
        this.instance = instance;
        visits = new int[instance.Customers.Count + 1];
        foreach (var customer in instance.Customers)
        {
            nodes.Add(customer.Id, nodes.Count + 1);
        }
    }

    // Added last, a huge fixed cost takes no decimals from the travel.
    private double Cost => (vehicles * instance.Vehicles.FixedCost) + travel;

    /// <summary>Checks every rule of the problem, and every figure that the plan states.</summary>
    public static Verdict Check(Instance instance, Plan plan)
    {
        ArgumentNullException.ThrowIfNull(instance);
        ArgumentNullException.ThrowIfNull(plan);
        if (plan.Routes.Count == 0)
        {
            return new Verdict(0, ["The plan has no routes, so no customer is served."]);
        }

        var checker = new PlanChecker(instance);
        for (var route = 0; route < plan.Routes.Count; route++)
        {
            checker.Drive(plan.Routes[route], route + 1);
        }

        checker.CheckMachine();
        checker.CheckVisits();
        checker.CheckTotals(plan);
        return new Verdict(checker.Cost, checker.faults);
    }

    private static bool Agree(double stated, double found) => NotAfter(stated, found) && NotAfter(found, stated);

    private static bool NotAfter(double earlier, double later) => earlier <= later + Printing + (1e-12 * Math.Abs(later));

    private void Drive(Route route, int number)
    {
        var (at, load, onTheRoad) = (0, 0.0, 0.0);
        foreach (var stop in route.Stops)
        {
            if (!nodes.TryGetValue(stop.Id, out var node))
            {
                faults.Add($"Route {number} visits \"{stop.Id}\", who is not a customer of this instance.");
                continue;
            }

            var customer = instance.Customers[node - 1];
            visits[node]++;
            load += customer.Demand;
            var hasRoad = Take(at, node, number);
            onTheRoad += instance.TravelTime(at, node);
            jobs.Add(new Job(stop.Id, stop.ProductionStart, stop.ProductionStart + customer.ProcessingTime));
            if (hasRoad && double.IsFinite(onTheRoad))
            {
                CheckDelivery(stop, number, route.Departure, onTheRoad);
            }

            onTheRoad += customer.ServiceTime;
            at = node;
        }

        if (at != 0)
        {
            vehicles++;
            Take(at, 0, number);
        }

        if (!Tolerance.Fits(load, instance.Vehicles.Capacity))
        {
            faults.Add($"Route {number} carries {Figure.Of(load)}, but the capacity is {Figure.Of(instance.Vehicles.Capacity)}.");
        }
    }

    private bool Take(int from, int to, int number)
    {
        string Place(int node) => node == 0 ? "the plant" : $"\"{instance.Customers[node - 1].Id}\"";
        if (!instance.HasRoad(from, to))
        {
            faults.Add($"Route {number} drives from {Place(from)} to {Place(to)}, where there is no road.");
            return false;
        }

        travel += instance.TravelCost(from, to);
        return true;
    }

    private void CheckDelivery(Delivery stop, int number, double departure, double onTheRoad)
    {
        var age = departure - stop.ProductionStart + onTheRoad;
        if (!NotAfter(jobs[^1].End, departure))
        {
            Fault($"is not finished until {Figure.Of(jobs[^1].End)}, but the vehicle leaves at {Figure.Of(departure)}");
        }

        if (!Agree(stop.Arrival, departure + onTheRoad))
        {
            Fault($"is said to arrive at {Figure.Of(stop.Arrival)}, but arrives at {Figure.Of(departure + onTheRoad)}");
        }

        if (!Agree(departure + stop.Age, departure + age))
        {
            Fault($"is said to be {Figure.Of(stop.Age)} old on arrival, but is {Figure.Of(age)}");
        }

        // Late in a long day the clock itself holds fewer decimals than the tolerance does.
        if (instance.ShelfLife is { } shelfLife && !Tolerance.Fits(age - (1e-14 * Math.Abs(departure)), shelfLife))
        {
            Fault($"arrives {Figure.Of(age)} old, but the shelf life is {Figure.Of(shelfLife)}");
        }

        void Fault(string what) => faults.Add($"Route {number}: the order of \"{stop.Id}\" {what}.");
    }

    private void CheckMachine()
    {
        jobs.Sort((a, b) => a.Start != b.Start ? a.Start.CompareTo(b.Start) : a.End.CompareTo(b.End));
        Job? busy = null;
        foreach (var job in jobs)
        {
            if (!NotAfter(0, job.Start))
            {
                faults.Add($"The order of \"{job.Id}\" is started at {Figure.Of(job.Start)}, before time 0.");
            }

            if (busy is not null && !NotAfter(busy.End, job.Start))
            {
                faults.Add($"The order of \"{job.Id}\" is started at {Figure.Of(job.Start)}, " +
                    $"but the machine is busy with \"{busy.Id}\" until {Figure.Of(busy.End)}.");
            }

            busy = busy is null || job.End > busy.End ? job : busy;
        }
    }

    private void CheckVisits()
    {
        for (var node = 1; node < visits.Length; node++)
        {
            if (visits[node] != 1)
            {
                var id = instance.Customers[node - 1].Id;
                faults.Add(visits[node] == 0 ? $"\"{id}\" is not visited." : $"\"{id}\" is visited {visits[node]} times.");
            }
        }
    }

    private void CheckTotals(Plan plan)
    {
        var (used, cost) = (plan.Routes.Count(route => route.Stops.Count > 0), Cost);
        if (used > instance.Vehicles.Count)
        {
            faults.Add($"The plan uses {used} vehicles, but the fleet has {instance.Vehicles.Count}.");
        }

        if (plan.Cost is { } stated && !(Math.Abs(stated - cost) <= Printing + (1e-13 * cost)))
        {
            faults.Add($"The plan is said to cost {Figure.Of(stated)}, but costs {Figure.Of(cost)}.");
        }

        if (plan.LowerBound is { } bound && !(bound <= cost + Printing + (1e-13 * cost)))
        {
            faults.Add($"The lower bound {Figure.Of(bound)} is above the plan's own cost, {Figure.Of(cost)}.");
        }

        // Other solvers, and earlier releases, stop a little short of the cost. That passes while two decimals do not show it.
        var shortfall = Printing + (1e-13 * cost) + Math.Min(1e-6 * cost, 0.005);
        if (plan.Status == PlanStatus.Optimal && !(cost - plan.LowerBound <= shortfall))
        {
            faults.Add("The plan is said to be optimal, but has no lower bound that meets its cost.");
        }
    }

    private sealed record Job(string Id, double Start, double End);
}
