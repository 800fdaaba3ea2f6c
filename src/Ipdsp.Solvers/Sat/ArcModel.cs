using Google.OrTools.Sat;

namespace Ipdsp.Solvers.Sat;

/// <summary>
/// What every tightened model begins with: a literal for each arc, routes through the plant that visit each customer
/// once, the size of the fleet, and the cost. The circuit constraint also bars loops that take no time and no load.
/// </summary>
internal sealed class ArcModel : IMaster
{
    private readonly BoolVar?[,] literals;
    private readonly SolveContext context;
    private readonly IFormulation formulation;

    public ArcModel(RelaxedProblem problem, SolveContext context, IFormulation formulation)
    {
        (Problem, this.context, this.formulation) = (problem, context, formulation);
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
        Model.Minimize(Arcs.Total(arc => problem.Cost(arc.From, arc.To)));
        formulation.Build(this, context);
    }

    public RelaxedProblem Problem { get; }

    public CpModel Model { get; } = new();

    public Arc[] Arcs { get; }

    public LinearExpr Vehicles => Arcs.Where(arc => arc.From == 0).Total(_ => 1);

    public IEnumerable<int> Customers => Enumerable.Range(1, Problem.Real.Customers);

    /// <summary>The arcs that end at a customer. They run out early if the solve must stop.</summary>
    public IEnumerable<Arc> Deliveries => Arcs.Where(arc => arc.To > 0).TakeWhile(_ => !context.ShouldStop);

    /// <summary>Null for an arc that no feasible route can use.</summary>
    public BoolVar? this[int from, int to] => literals[from, to];

    /// <summary>Cut (27), for all vehicles at once: not all of a route's directed arcs, from the plant and back.</summary>
    public void Forbid(IEnumerable<int[]> routes)
    {
        foreach (var route in routes)
        {
            Model.AddBoolOr(route.Prepend(0).Zip(route.Append(0), (from, to) => literals[from, to]!.Not()));
        }
    }

    /// <summary>Adds a variable for each customer, at the index of its node; the plant's is 0.</summary>
    public IntVar[] AddByCustomer(Func<int, long> least, Func<int, long> most) =>
        [Model.NewConstant(0), .. Customers.Select(node => Model.NewIntVar(least(node), most(node), ""))];

    /// <summary>Adds the row: if the literal holds, later - earlier lies from gap to mostGap.</summary>
    public void AddGap(BoolVar literal, IntVar earlier, IntVar later, long gap, long mostGap = long.MaxValue)
    {
        // CpModel.Add clears a table as large as its longest row so far, which would make a model of n^2 rows take n^4.
        var row = new LinearConstraintProto { Vars = { later.Index, earlier.Index }, Coeffs = { 1, -1 } };
        row.Domain.Add([gap, mostGap]);
        Model.Model.Constraints.Add(new ConstraintProto { EnforcementLiteral = { literal.Index }, Linear = row });
    }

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

    public void Cut(IReadOnlyCollection<int[]> infeasible) => formulation.Cut(this, infeasible);

    public int[][]? Repair(int[][] solution) => formulation.Repair(Problem.Real, solution);

    public void Hint(int[][] routes)
    {
        var used = routes.SelectMany(route => route.Prepend(0).Zip(route.Append(0))).ToHashSet();
        Model.ClearHints();
        foreach (var arc in Arcs)
        {
            Model.AddHint(arc.IsUsed, used.Contains((arc.From, arc.To)));
        }
    }

    public int[][] RoutesOf(IReadOnlyList<long> solution) => Arcs.RoutesIn(solution);
}
