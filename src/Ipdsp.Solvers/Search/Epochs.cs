namespace Ipdsp.Solvers.Search;

/// <summary>
/// Spends a budget on a short anneal, and then on epochs that end at a hundredth of it, a tenth, and so on, so that a run
/// which is stopped early has cooled at least once. A sweep is an iteration for each customer.
/// </summary>
internal sealed class Epochs
{
    private const int OpeningSweeps = 30;
    private const int FewestSweepsInAnEpoch = 100;
    private const double FoundersShare = 0.35;
    private const double SharePerKin = 0.045;
    private const double KinHeat = 0.14;
    private const double TriesPerFounder = 0.7;
    private const double FewestSweeps = 600;
    private const int FewestMembers = 8;

    private readonly MethodContext context;
    private readonly Pacer pacer;
    private readonly IAnnealer annealer;
    private readonly Breeder breeder;
    private readonly int customers;
    private readonly double hot;
    private readonly double cold;

    public Epochs(MethodContext context, IAnnealer annealer, Pacer pacer, Rng rng)
    {
        (this.context, this.annealer, this.pacer, customers) = (context, annealer, pacer, context.Instance.Customers.Count);
        var settings = SearchSettings.Of(context);
        (hot, cold) = (annealer.Leg * settings.StartTemperature, annealer.Leg * settings.EndTemperature);
        breeder = new Breeder(context, annealer, pacer, rng, KinHeat * hot, 0.75 * cold);
    }

    public void Run(Pacer.Stretch whole)
    {
        pacer.StartTiming();
        if (pacer.IterationsIn(whole.Left) > 8 * OpeningSweeps * customers)
        {
            RunOne(whole.Left with { Iterations = OpeningSweeps * customers });
        }

        while (!whole.IsOver)
        {
            var next = whole.Left;
            for (var end = 0.095; end > whole.Progress; end /= 10)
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
        var affordable = FoundersShare * sweeps / Math.Max(FewestSweeps, customers * customers / 45.0);
        var founders = (int)Math.Clamp(Math.Min(affordable, 4 * Math.Sqrt(affordable)), 1, 100);
        var kin = (int)Math.Max(0, Math.Min(FewestMembers - founders, SharePerKin * FewestMembers * sweeps / FewestSweeps));
        SaveVehicles(epoch, founders / threads);
        var earlier = annealer.Best;
        if (founders + kin < 4)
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
            && annealer.SaveVehicle(CoolingFrom(Cooling.SqueezingHeat * hot, epoch.Budget.Share(FoundersShare / rounds))))
        {
        }
    }

    private Cooling CoolingFrom(double temperature, SearchBudget budget) =>
        new(temperature, cold, budget.Iterations, context.Seconds, context.Seconds + budget.Seconds)
        {
            Leisure = Math.Min(1, pacer.IterationsIn(budget) / (FewestSweeps / 2 * customers)),
        };
}
