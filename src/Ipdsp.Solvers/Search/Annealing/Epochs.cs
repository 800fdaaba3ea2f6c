namespace Ipdsp.Solvers.Search;

/// <summary>
/// Spends a budget on a short anneal, and then on epochs that end at a hundredth of it, a tenth, and so on, so that a run
/// which is stopped early has cooled at least once. A sweep is an iteration for each customer.
/// </summary>
internal sealed class Epochs(Annealer annealer)
{
    // A first anneal gives a fair plan at once. It is left out where it would take more than one part in so many of the budget.
    private const int OpeningSweeps = 30;
    private const int OpeningsInABudget = 8;

    // The last epoch begins at this progress, and each earlier one at a tenth of the next. A shorter epoch than so many sweeps
    // would not beat the one before it.
    private const double LastEpochBegins = 0.095;
    private const int FewestSweepsInAnEpoch = 100;

    // Of an epoch. More for the founders makes them better or more varied, and leaves less for their children.
    private const double FoundersShare = 0.35;
    private const double SharePerKin = 0.045;
    private const double TriesPerFounder = 0.7;

    // An anneal from hot needs so many sweeps to be worth having. On a large instance they grow with the square of its orders.
    private const double FewestSweeps = 600;
    private const double OrdersSquaredPerSweep = 45;

    // Beyond so many founders, more time goes to making each better rather than to more of them, up to the most.
    private const int AmpleFounders = 16;
    private const int MostFounders = 100;

    // Kin fill a population up to the first. With fewer than the second, a single anneal does better.
    private const int FewestMembers = 8;
    private const int FewestToBreed = 4;

    // Shares of the first and the last temperature: warm enough to change a plan, and not so warm that it loses its shape.
    private const double KinHeat = 0.14;
    private const double ChildCold = 0.75;

    private readonly MethodContext context = annealer.Context;
    private readonly Pacer pacer = annealer.Pacer;
    private readonly Breeder breeder = new(annealer, KinHeat * annealer.Hot, ChildCold * annealer.Cold);
    private readonly int customers = annealer.Context.Instance.Customers.Count;
    private readonly double hot = annealer.Hot;

    public void Run(Pacer.Stretch whole)
    {
        pacer.StartTiming();
        if (pacer.IterationsIn(whole.Left) > OpeningsInABudget * OpeningSweeps * customers)
        {
            RunOne(whole.Left with { Iterations = OpeningSweeps * customers });
        }

        while (!whole.IsOver)
        {
            var next = whole.Left;
            for (var end = LastEpochBegins; end > whole.Progress; end /= 10)
            {
                var sooner = whole.Budget.Share(end - whole.Progress);
                if (pacer.IterationsIn(sooner) < FewestSweepsInAnEpoch * customers || end < 2 * whole.Progress)
                {
                    break;
                }

                next = sooner with { Seconds = Math.Min(sooner.Seconds, whole.Left.Seconds) };
            }

            RunOne(next);
        }
    }

    // An epoch's founders are annealed from hot, and so have little in common. The more customers, the longer a founder takes;
    // where that leaves too few, the best is annealed again from a middle temperature, which gives it kin. Then they exchange
    // routes. A small budget goes to a single anneal. It returns early if no founder is feasible.
    private void RunOne(SearchBudget budget)
    {
        var (epoch, threads) = (pacer.Begin(budget), context.Options.Threads);
        var sweeps = pacer.IterationsIn(budget) * threads / customers;
        var affordable = FoundersShare * sweeps / Math.Max(FewestSweeps, customers * customers / OrdersSquaredPerSweep);
        var founders = (int)Math.Clamp(Math.Min(affordable, Math.Sqrt(AmpleFounders * affordable)), 1, MostFounders);
        var kin = (int)Math.Max(0, Math.Min(FewestMembers - founders, SharePerKin * FewestMembers * sweeps / FewestSweeps));
        SaveVehicles(epoch, founders / threads);
        var earlier = annealer.Best;
        if (founders + kin < FewestToBreed)
        {
            annealer.Together(earlier, CoolingFrom(hot, budget));
            return;
        }

        var population = new Population();
        var rounds = Math.Max(1, founders / threads);
        for (var round = 0; round < rounds && !epoch.IsOver; round++)
        {
            var cooling = CoolingFrom(hot, budget.Share(FoundersShare / rounds)) with { MinimisesFleet = round % 2 == 0 };
            population.Add(founders < threads ? annealer.Together(earlier, cooling) : annealer.Apart(earlier, cooling));
        }

        rounds = (kin + threads - 1) / threads;
        for (var round = 0; round < rounds && population.Count > 0 && !epoch.IsOver; round++)
        {
            var cooling = CoolingFrom(KinHeat * hot, budget.Share(SharePerKin * (FewestMembers - founders) / rounds));
            population.Add(annealer.Apart(population.Best, cooling with { IsFromHot = false, MinimisesFleet = false }));
        }

        if (population.Count > 0)
        {
            breeder.Run(population, earlier, epoch.Left);
        }
    }

    // Each try is as long as a round of founders.
    private void SaveVehicles(Pacer.Stretch epoch, int rounds)
    {
        var tries = (int)(TriesPerFounder * rounds);
        while (tries-- > 0 && !epoch.IsOver
            && annealer.SaveVehicle(CoolingFrom(hot, epoch.Budget.Share(FoundersShare / rounds)).Squeezing()))
        {
        }
    }

    private Cooling CoolingFrom(double temperature, SearchBudget budget) =>
        new(temperature, annealer.Cold, budget.Iterations, context.Seconds, context.Seconds + budget.Seconds)
        {
            RelativeLength = Math.Min(1, pacer.IterationsIn(budget) / (FewestSweeps / 2 * customers)),
        };
}
