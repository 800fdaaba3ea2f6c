namespace Ipdsp.Solvers.Search;

/// <summary>
/// Spends a budget on a population. Its founders are annealed from hot, and so have little in common. The more customers, the
/// longer a founder takes; where that leaves too few, the best is annealed again from a middle temperature, which gives it kin.
/// Then they exchange routes. A small budget goes to a single anneal. A sweep is an iteration for each customer.
/// </summary>
internal sealed class Epochs
{
    private const double FoundersShare = 0.35;
    private const double SharePerKin = 0.045;
    private const double KinHeat = 0.14;
    private const double FewestSweeps = 600;
    private const int FewestMembers = 8;

    private readonly SolveContext context;
    private readonly SearchGraph graph;
    private readonly Pacer pacer;
    private readonly ParallelAnnealer annealer;
    private readonly Breeder breeder;
    private readonly double hot;
    private readonly double cold;

    public Epochs(SolveContext context, SearchGraph graph, Pacer pacer, Rng rng, WorkingSolution first)
    {
        (this.context, this.graph, this.pacer) = (context, graph, pacer);
        var (settings, leg) = (SearchSettings.Of(context), MeanLeg.Of(graph.Neighbours, graph.Cost, graph.NoRoad));
        (hot, cold) = (leg * settings.StartTemperature, leg * settings.EndTemperature);
        var costOnRoads = first.Cost % graph.NoRoad;
        var penalised = new PenalisedCost(graph, Math.Max(1e-9, costOnRoads / graph.Orders.Sum(order => order.Size)));
        annealer = new ParallelAnnealer(context, graph, settings, pacer, rng, first.ToRoutes(), penalised);
        breeder = new Breeder(context, graph, settings, pacer, rng, KinHeat * hot, 0.75 * cold);
    }

    /// <summary>Returns early if no founder is feasible.</summary>
    public void Run(SearchBudget budget)
    {
        var (epoch, threads, customers) = (pacer.Begin(budget), context.Options.Threads, context.Problem.Customers);
        var sweeps = pacer.IterationsIn(budget) * threads / customers;
        var affordable = FoundersShare * sweeps / Math.Max(FewestSweeps, customers * customers / 45.0);
        var founders = (int)Math.Clamp(Math.Min(affordable, 4 * Math.Sqrt(affordable)), 1, 100);
        var kin = (int)Math.Max(0, Math.Min(FewestMembers - founders, SharePerKin * FewestMembers * sweeps / FewestSweeps));
        var earlier = context.BestRoutes is { } best
            ? new Member(Array.ConvertAll(best, graph.Renumber), context.BestCost, graph.Nodes)
            : null;
        if (founders + kin < 4)
        {
            annealer.Together(earlier?.Routes, CoolingFrom(hot, budget));
            return;
        }

        var population = new Population();
        var rounds = Math.Max(1, founders / threads);
        for (var round = 0; round < rounds && !epoch.IsOver; round++)
        {
            var cooling = CoolingFrom(hot, budget.Share(FoundersShare / rounds)) with { MinimisesFleet = round % 2 == 0 };
            var start = earlier?.Routes;
            population.Add(founders < threads ? annealer.Together(start, cooling) : annealer.Apart(start, cooling));
        }

        rounds = (kin + threads - 1) / threads;
        for (var round = 0; round < rounds && population.Count > 0 && !epoch.IsOver; round++)
        {
            var cooling = CoolingFrom(KinHeat * hot, budget.Share(SharePerKin * (FewestMembers - founders) / rounds));
            population.Add(annealer.Apart(population.Best.Routes, cooling with { MinimisesFleet = false }));
        }

        if (population.Count > 0)
        {
            breeder.Run(population, earlier, annealer.Penalised, epoch.Left);
        }
    }

    private Cooling CoolingFrom(double temperature, SearchBudget budget) =>
        new(temperature, cold, budget.Iterations, context.Seconds, context.Seconds + budget.Seconds);
}
