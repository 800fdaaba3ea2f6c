using Google.OrTools.Sat;
using Ipdsp.Solvers.Sat;

namespace Ipdsp.Solvers.ThreeIndex;

/// <summary>The machine and the clock: rows (2) to (5), (10), (12) and (13). Each big-M row is an enforced row here.</summary>
internal sealed class ProductionModel(ArcModel routes, RelaxedProblem problem, long horizon)
{
    private readonly CpModel model = routes.Model;
    private readonly long[] processing = problem.Processing;
    private readonly IntVar[] completion = routes.AddByCustomer(node => problem.Processing[node], _ => horizon);
    private readonly IntVar[] arrival =
        routes.AddByCustomer(node => problem.Processing[node], node => horizon - problem.Processing[node] + problem.ShelfLife);

    public void Add(IEnumerable<Vehicle> fleet)
    {
        AddSequence();
        AddDeliveries();
        var previousDeparture = completion[0];
        foreach (var vehicle in routes.UntilStopped(fleet))
        {
            previousDeparture = AddDeparture(vehicle, previousDeparture);
        }
    }

    // Rows (2) to (5). The V variables form one circuit through the dummy job 0, and the machine never stands idle.
    private void AddSequence()
    {
        var sequence = model.AddCircuit();
        foreach (var earlier in routes.UntilStopped(routes.Customers.Prepend(0)))
        {
            foreach (var later in routes.Customers.Prepend(0).Where(job => job != earlier))
            {
                var follows = model.NewBoolVar("");
                sequence.AddArc(earlier, later, follows);
                if (later != 0)
                {
                    routes.AddGap(follows, completion[earlier], completion[later], processing[later], processing[later]);
                }
            }
        }
    }

    // Rows (10) between customers, and (12). One vehicle visits a customer, so one variable stands for the sum of its w.
    private void AddDeliveries()
    {
        foreach (var (from, to, isUsed) in routes.Deliveries.Where(arc => arc.From > 0))
        {
            routes.AddGap(isUsed, arrival[from], arrival[to], problem.Time(from, to));
        }

        foreach (var node in routes.Customers)
        {
            model.Add(arrival[node] <= completion[node] - processing[node] + problem.ShelfLife);
        }
    }

    // Rows (13), and (10) from the plant. Nothing is due at any time, so the loads may be made in the vehicles' order;
    // the sequence within a load stays free.
    private IntVar AddDeparture(Vehicle vehicle, IntVar previousDeparture)
    {
        var departure = model.NewIntVar(0, horizon, "");
        model.Add(departure == previousDeparture + vehicle.Total(processing));
        foreach (var (node, isServed) in vehicle.Serves)
        {
            routes.AddGap(isServed, completion[node], departure, 0);
            routes.AddGap(isServed, previousDeparture, completion[node], processing[node]);
        }

        var firstArcs = Array.FindAll(vehicle.Arcs, arc => arc.From == 0);
        foreach (var (_, first, isUsed) in firstArcs)
        {
            routes.AddGap(isUsed, departure, arrival[first], problem.Time(0, first));
        }

        // Whichever order is made first waits for the whole load, and then at least for the first leg.
        var firstLeg = Arc.Total(firstArcs, arc => problem.Time(0, arc.To));
        model.Add(vehicle.Total(processing) + firstLeg <= problem.ShelfLife * vehicle.IsUsed);
        return departure;
    }
}
