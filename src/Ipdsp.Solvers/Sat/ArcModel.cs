using Google.OrTools.Sat;

namespace Ipdsp.Solvers.Sat;

/// <summary>
/// What every tightened model begins with: a literal for each arc, routes through the plant that visit each customer
/// once, the size of the fleet, and the cost. The circuit constraint also bars loops that take no time and no load.
/// </summary>
internal class ArcModel : Master
{
    private readonly BoolVar?[,] literals;

    public ArcModel(RelaxedProblem problem, SolveContext context)
        : base(problem, context)
    {
        literals = new BoolVar?[problem.Real.Nodes, problem.Real.Nodes];
        Arcs = [.. problem.Arcs.Select(arc => new Arc(arc.From, arc.To, literals[arc.From, arc.To] = Model.NewBoolVar("")))];

        var routes = Model.AddMultipleCircuit();
        foreach (var arc in Arcs)
        {
            routes.AddArc(arc.From, arc.To, arc.IsUsed);
        }

        var entering = Arcs.ToLookup(arc => arc.To, arc => arc.IsUsed);
        foreach (var customer in Customers)
        {
            Model.AddExactlyOne(entering[customer]);
        }

        Model.Add(Vehicles >= problem.FewestVehicles);
        Model.Add(Vehicles <= problem.Real.MaxVehicles);
        Model.Minimize(Arc.Total(Arcs, arc => problem.Cost(arc.From, arc.To)));
    }

    public LinearExpr Vehicles => Arc.Total(Arcs.Where(arc => arc.From == 0), _ => 1);

    /// <summary>The arcs that end at a customer. They run out early if the solve must stop.</summary>
    public IEnumerable<Arc> Deliveries => UntilStopped(Arcs.Where(arc => arc.To > 0));

    /// <summary>Null for an arc that no feasible route can use.</summary>
    public BoolVar? this[int from, int to] => literals[from, to];

    /// <summary>Cut (27), for all vehicles at once: not all of a route's directed arcs, from the plant and back.</summary>
    public override void Cut(IReadOnlyCollection<int[]> infeasible)
    {
        foreach (var route in infeasible)
        {
            Model.AddBoolOr(Arc.Along(route).Select(arc => literals[arc.From, arc.To]!.Not()));
        }
    }

    /// <summary>Adds a variable for each customer, at the index of its node; the plant's is 0.</summary>
    public IntVar[] AddByCustomer(Func<int, long> least, Func<int, long> most) =>
        [Model.NewConstant(0), .. Customers.Select(node => Model.NewIntVar(least(node), most(node), ""))];

    /// <summary>Adds the row: if the literal holds, later - earlier lies from gap to mostGap.</summary>
    public void AddGap(BoolVar literal, IntVar earlier, IntVar later, long gap, long mostGap = long.MaxValue) =>
        AddRow([(later, 1), (earlier, -1)], gap, mostGap, literal);

    /// <summary>Adds the load delivered up to each customer, which never passes the capacity.</summary>
    public void AddLoads()
    {
        var load = AddByCustomer(node => Problem.Demand[node], _ => Problem.Capacity);
        foreach (var (from, to, isUsed) in Deliveries.Where(arc => arc.From > 0))
        {
            AddGap(isUsed, load[from], load[to], Problem.Demand[to]);
        }
    }

    /// <summary>Adds the travel time up to each customer, which with its own processing never passes the shelf life.</summary>
    public void AddTravel()
    {
        var travel = AddByCustomer(Problem.EarliestArrival, node => Problem.ShelfLife - Problem.Processing[node]);
        foreach (var (from, to, isUsed) in Deliveries)
        {
            AddGap(isUsed, travel[from], travel[to], Problem.Time(from, to));
        }
    }

    public override void Hint(int[][] routes)
    {
        var used = routes.SelectMany(Arc.Along).ToHashSet();
        Model.ClearHints();
        foreach (var arc in Arcs)
        {
            Model.AddHint(arc.IsUsed, used.Contains((arc.From, arc.To)));
        }
    }
}
