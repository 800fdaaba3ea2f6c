using Google.OrTools.Sat;
using Ipdsp.Solvers.Sat;

namespace Ipdsp.Solvers.Printed;

/// <summary>
/// Rows (1) to (14) of Dantas et al. (2024) as linear rows, big-M and all, over every arc and every vehicle. Node 0 stands
/// for both ends of a route, and for the dummy job. It does not rely on Theorem 1.
/// </summary>
internal sealed class PrintedModel : IMaster
{
    private const long Unbounded = long.MaxValue;

    private readonly RelaxedProblem problem;
    private readonly SolveContext context;
    private readonly int[] customers;
    private readonly long horizon;
    private readonly IntVar[] completion;
    private readonly List<PrintedVehicle> fleet = [];

    public PrintedModel(RelaxedProblem problem, SolveContext context, PrintedSettings settings, bool sequencesProduction)
    {
        (this.problem, this.context) = (problem, context);
        customers = [.. Enumerable.Range(1, problem.Real.Customers)];
        horizon = problem.Processing.Sum();
        completion = [Model.NewConstant(0), .. customers.Select(_ => Model.NewIntVar(0, horizon, ""))]; // (2)
        var positions = Positions();
        while (fleet.Count < problem.Real.MaxVehicles && !context.ShouldStop)
        {
            fleet.Add(AddVehicle(positions));
        }

        AddCustomers();
        if (sequencesProduction)
        {
            AddSequence();
        }

        // (1). A vehicle that is used has one arc out of the plant, which bears its fixed cost.
        Model.Minimize(fleet.SelectMany(vehicle => vehicle.Arcs).Total(arc => problem.Cost(arc.From, arc.To)));
        Tighten(settings);
    }

    public CpModel Model { get; } = new();

    public int[][] RoutesOf(IReadOnlyList<long> solution) => fleet.SelectMany(vehicle => vehicle.Arcs).RoutesIn(solution);

    // Which vehicle takes which route is open, and a solver that has numbered them would refuse most guesses.
    public void Hint(int[][] routes)
    {
    }

    // (27)
    public void Cut(IReadOnlyCollection<int[]> infeasible)
    {
        foreach (var route in infeasible)
        {
            var legs = route.Prepend(0).Zip(route.Append(0)).ToHashSet();
            bool IsLeg(Arc arc) => legs.Contains((arc.From, arc.To));
            fleet.ForEach(vehicle => AddRow(Used(vehicle.Arcs.Where(IsLeg)), 0, legs.Count - 1));
        }
    }

    public int[][]? Repair(int[][] solution) => null;

    private static IEnumerable<(IntVar, long)> Used(IEnumerable<Arc> arcs, long weight = 1) =>
        arcs.Select(arc => ((IntVar)arc.IsUsed, weight));

    private PrintedVehicle AddVehicle(IntVar[] positions)
    {
        Arc[] arcs = [.. problem.Arcs.Select(arc => new Arc(arc.From, arc.To, Model.NewBoolVar("")))];
        var (leaving, entering) = (arcs.ToLookup(arc => arc.From), arcs.ToLookup(arc => arc.To));
        var (latest, staysHome) = (horizon + problem.ShelfLife, Model.NewBoolVar(""));
        IntVar[] start = [.. customers.Prepend(0).Select(_ => Model.NewIntVar(0, latest, ""))];
        AddRow([.. Used(leaving[0]), (staysHome, 1)], 1, 1); // (7)
        AddRow([.. Used(entering[0]), (staysHome, 1)], 1, 1); // (9)
        AddRow(arcs.Select(arc => ((IntVar)arc.IsUsed, problem.Demand[arc.From])), 0, problem.Capacity); // (11)
        foreach (var node in customers)
        {
            AddRow([.. Used(entering[node]), .. Used(leaving[node], -1)], 0, 0); // (8)
            AddRow([(start[0], 1), (completion[node], -1), .. Used(leaving[node], -horizon)], -horizon, Unbounded); // (13)
        }

        foreach (var (from, to, isUsed) in arcs.Where(arc => arc.To > 0))
        {
            AddPrecedence(isUsed, start[from], start[to], problem.Time(from, to), latest); // (10)
            BarLoopOfNoLength(isUsed, positions, from, to, problem.Time(from, to));
        }

        return new(arcs, leaving, start, staysHome);
    }

    private void AddCustomers()
    {
        foreach (var node in customers)
        {
            AddRow(Used(fleet.SelectMany(vehicle => vehicle.Leaving[node])), 1, 1); // (6)
            var starts = fleet.Select(vehicle => (vehicle.Start[node], -1L));
            AddRow([(completion[node], 1), .. starts], problem.Processing[node] - problem.ShelfLife, Unbounded); // (12)
        }
    }

    private void AddSequence()
    {
        int[] jobs = [0, .. customers];
        Arc[] follows = [.. jobs.TakeWhile(_ => !context.ShouldStop)
            .SelectMany(from => jobs.Where(to => to != from).Select(to => new Arc(from, to, Model.NewBoolVar(""))))];
        var (before, after, positions) = (follows.ToLookup(arc => arc.To), follows.ToLookup(arc => arc.From), Positions());
        foreach (var job in jobs)
        {
            AddRow(Used(before[job]), 1, 1); // (3)
            AddRow(Used(after[job]), 1, 1); // (4)
        }

        foreach (var (from, to, isUsed) in follows.Where(arc => arc.To > 0))
        {
            AddPrecedence(isUsed, completion[from], completion[to], problem.Processing[to], horizon); // (5)
            BarLoopOfNoLength(isUsed, positions, from, to, problem.Processing[to]);
        }
    }

    private void Tighten(PrintedSettings settings)
    {
        if (settings.BoundsVehicles)
        {
            AddRow(fleet.Select(vehicle => ((IntVar)vehicle.StaysHome, 1L)), -fleet.Count, fleet.Count - problem.FewestVehicles);
        }

        // Vehicles are in the order of their lowest customers: one serves a customer only if the one before serves a lower.
        foreach (var (earlier, vehicle) in settings.NumbersVehicles ? fleet.Zip(fleet.Skip(1)) : [])
        {
            foreach (var node in customers.TakeWhile(_ => !context.ShouldStop))
            {
                var lower = customers[..(node - 1)].SelectMany(customer => earlier.Leaving[customer]);
                AddRow([.. Used(lower), .. Used(vehicle.Leaving[node], -1)], 0, Unbounded);
            }
        }
    }

    private IntVar[] Positions() => [.. customers.Prepend(0).Select(_ => Model.NewIntVar(0, customers.Length, ""))];

    // The one addition: rows (5) and (10) let a loop pass that takes no time.
    private void BarLoopOfNoLength(BoolVar isUsed, IntVar[] positions, int from, int to, long length)
    {
        if (length == 0 && from > 0)
        {
            AddPrecedence(isUsed, positions[from], positions[to], 1, customers.Length);
        }
    }

    /// <summary>later >= earlier + gap - M (1 - isUsed), with the least M that the range from 0 to latest allows.</summary>
    private void AddPrecedence(BoolVar isUsed, IntVar earlier, IntVar later, long gap, long latest) =>
        AddRow([(later, 1), (earlier, -1), (isUsed, -(latest + gap))], -latest, Unbounded);

    // Written straight into the model, for the reason that ArcModel.AddGap gives.
    private void AddRow(IEnumerable<(IntVar Variable, long Weight)> terms, long least, long most)
    {
        var row = new LinearConstraintProto { Domain = { Math.Min(least, most), most } };
        foreach (var (variable, weight) in terms.Where(term => term.Weight != 0))
        {
            row.Vars.Add(variable.Index);
            row.Coeffs.Add(weight);
        }

        Model.Model.Constraints.Add(new ConstraintProto { Linear = row });
    }

    /// <param name="Arcs">Its x variables.</param>
    /// <param name="Leaving">The same, by the node that they leave.</param>
    /// <param name="Start">Its w variables, by node.</param>
    /// <param name="StaysHome">The x from the plant straight to the plant.</param>
    private sealed record PrintedVehicle(Arc[] Arcs, ILookup<int, Arc> Leaving, IntVar[] Start, BoolVar StaysHome);
}
