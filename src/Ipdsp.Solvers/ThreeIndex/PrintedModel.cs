using Google.OrTools.Sat;
using Ipdsp.Solvers.Sat;

namespace Ipdsp.Solvers.ThreeIndex;

/// <summary>
/// Rows (1) to (14) of Dantas et al. (2024) as linear rows, big-M and all, over every arc and every vehicle. Node 0 stands
/// for both ends of a route, and for the dummy job. It does not rely on Theorem 1.
/// </summary>
internal sealed class PrintedModel : Master
{
    private const long Unbounded = long.MaxValue;

    private readonly long horizon;
    private readonly IntVar[] completion;
    private readonly List<PrintedVehicle> fleet = [];

    public PrintedModel(
        RelaxedProblem problem, SolveContext context, bool sequencesProduction, bool boundsVehicles, bool numbersVehicles)
        : base(problem, context)
    {
        horizon = problem.Processing.Sum();
        completion = [Model.NewConstant(0), .. Customers.Select(_ => Model.NewIntVar(0, horizon, ""))]; // (2)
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
        Arcs = [.. fleet.SelectMany(vehicle => vehicle.Arcs)];
        Model.Minimize(Arc.Total(Arcs, arc => problem.Cost(arc.From, arc.To)));
        Tighten(boundsVehicles, numbersVehicles);
    }

    // Which vehicle takes which route is open, and a solver that has numbered them would refuse most guesses.
    public override void Hint(int[][] routes)
    {
    }

    // (27)
    public override void Cut(IReadOnlyCollection<int[]> infeasible)
    {
        foreach (var route in infeasible)
        {
            var legs = Arc.Along(route).ToHashSet();
            bool IsLeg(Arc arc) => legs.Contains((arc.From, arc.To));
            fleet.ForEach(vehicle => AddRow(Used(vehicle.Arcs.Where(IsLeg)), 0, legs.Count - 1));
        }
    }

    private static IEnumerable<(IntVar, long)> Used(IEnumerable<Arc> arcs, long weight = 1) =>
        arcs.Select(arc => ((IntVar)arc.IsUsed, weight));

    private PrintedVehicle AddVehicle(IntVar[] positions)
    {
        Arc[] arcs = [.. Problem.Arcs.Select(arc => new Arc(arc.From, arc.To, Model.NewBoolVar("")))];
        var (leaving, entering) = (arcs.ToLookup(arc => arc.From), arcs.ToLookup(arc => arc.To));
        var (latest, staysHome) = (horizon + Problem.ShelfLife, Model.NewBoolVar(""));
        IntVar[] start = [.. Customers.Prepend(0).Select(_ => Model.NewIntVar(0, latest, ""))];
        AddRow([.. Used(leaving[0]), (staysHome, 1)], 1, 1); // (7)
        AddRow([.. Used(entering[0]), (staysHome, 1)], 1, 1); // (9)
        AddRow(arcs.Select(arc => ((IntVar)arc.IsUsed, Problem.Demand[arc.From])), 0, Problem.Capacity); // (11)
        foreach (var node in Customers)
        {
            AddRow([.. Used(entering[node]), .. Used(leaving[node], -1)], 0, 0); // (8)
            AddRow([(start[0], 1), (completion[node], -1), .. Used(leaving[node], -horizon)], -horizon, Unbounded); // (13)
        }

        foreach (var (from, to, isUsed) in arcs.Where(arc => arc.To > 0))
        {
            AddPrecedence(isUsed, start[from], start[to], Problem.Time(from, to), latest); // (10)
            BarLoopOfNoLength(isUsed, positions, from, to, Problem.Time(from, to));
        }

        return new(arcs, leaving, start, staysHome);
    }

    private void AddCustomers()
    {
        foreach (var node in Customers)
        {
            AddRow(Used(fleet.SelectMany(vehicle => vehicle.Leaving[node])), 1, 1); // (6)
            var starts = fleet.Select(vehicle => (vehicle.Start[node], -1L));
            AddRow([(completion[node], 1), .. starts], Problem.Processing[node] - Problem.ShelfLife, Unbounded); // (12)
        }
    }

    private void AddSequence()
    {
        int[] jobs = [0, .. Customers];
        Arc[] follows = [.. UntilStopped(jobs)
            .SelectMany(from => jobs.Where(to => to != from).Select(to => new Arc(from, to, Model.NewBoolVar(""))))];
        var (before, after, positions) = (follows.ToLookup(arc => arc.To), follows.ToLookup(arc => arc.From), Positions());
        foreach (var job in jobs)
        {
            AddRow(Used(before[job]), 1, 1); // (3)
            AddRow(Used(after[job]), 1, 1); // (4)
        }

        foreach (var (from, to, isUsed) in follows.Where(arc => arc.To > 0))
        {
            AddPrecedence(isUsed, completion[from], completion[to], Problem.Processing[to], horizon); // (5)
            BarLoopOfNoLength(isUsed, positions, from, to, Problem.Processing[to]);
        }
    }

    private void Tighten(bool boundsVehicles, bool numbersVehicles)
    {
        if (boundsVehicles)
        {
            AddRow(fleet.Select(vehicle => ((IntVar)vehicle.StaysHome, 1L)), -fleet.Count, fleet.Count - Problem.FewestVehicles);
        }

        // Vehicles are in the order of their lowest customers: one serves a customer only if the one before serves a lower.
        foreach (var (earlier, vehicle) in numbersVehicles ? fleet.Zip(fleet.Skip(1)) : [])
        {
            foreach (var node in UntilStopped(Customers))
            {
                var lower = Customers[..(node - 1)].SelectMany(customer => earlier.Leaving[customer]);
                AddRow([.. Used(lower), .. Used(vehicle.Leaving[node], -1)], 0, Unbounded);
            }
        }
    }

    private IntVar[] Positions() => [.. Customers.Prepend(0).Select(_ => Model.NewIntVar(0, Customers.Length, ""))];

    // The one addition: rows (5) and (10) let a loop pass that takes no time.
    private void BarLoopOfNoLength(BoolVar isUsed, IntVar[] positions, int from, int to, long length)
    {
        if (length == 0 && from > 0)
        {
            AddPrecedence(isUsed, positions[from], positions[to], 1, Customers.Length);
        }
    }

    /// <summary>later >= earlier + gap - M (1 - isUsed), with the least M that the range from 0 to latest allows.</summary>
    private void AddPrecedence(BoolVar isUsed, IntVar earlier, IntVar later, long gap, long latest) =>
        AddRow([(later, 1), (earlier, -1), (isUsed, -(latest + gap))], -latest, Unbounded);

    /// <param name="Arcs">Its x variables.</param>
    /// <param name="Leaving">The same, by the node that they leave.</param>
    /// <param name="Start">Its w variables, by node.</param>
    /// <param name="StaysHome">The x from the plant straight to the plant.</param>
    private sealed record PrintedVehicle(Arc[] Arcs, ILookup<int, Arc> Leaving, IntVar[] Start, BoolVar StaysHome);
}
