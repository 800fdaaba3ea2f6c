// The speed of the genetic algorithm, and what it allocates; or, given days, how they are planned again. Plans and proofs are
// measured by the manifests of examples/benchmarks.
using Ipdsp.Benchmarks;
using Ipdsp.Solvers.Genetic;

const int Generations = 2_000;

if (args.Length > 0)
{
    ChangingDays.Print(args.Select(path => InstanceFile.Read(path)));
    return;
}

Console.WriteLine("| Instance | Chromosomes decoded per second | Generations per second | Bytes per generation |");
Console.WriteLine("|---|---|---|---|");
foreach (var (customers, nsl) in new[] { (15, 1.55), (15, 10), (50, 1.55), (50, 10) })
{
    // Handing over a better plan allocates, so the runs start from the plan of `search`. What a run of twice the
    // generations allocates more is then what breeding and restarting allocate.
    var instance = InstanceGenerator.Generate(customers, nsl, seed: 100);
    var start = Solver.Solve(instance, new SolveOptions { Method = "search", Iterations = 50_000 });
    _ = Measure(instance, start, Generations);
    var (single, twice) = (Measure(instance, start, Generations), Measure(instance, start, 2 * Generations));
    Console.WriteLine($"| {instance.Name} | {twice.Chromosomes / twice.Seconds:N0} | {2 * Generations / twice.Seconds:N0} | "
        + $"{(twice.Bytes - single.Bytes) / (double)Generations:0.#} |");
}

static (long Chromosomes, double Seconds, long Bytes) Measure(Instance instance, Plan start, int generations)
{
    var options = new SolveOptions
    {
        TimeLimit = TimeSpan.FromHours(1),
        Iterations = generations,
        Parameters = new Dictionary<string, string> { ["restart"] = "true" },
        Start = start,
    };
    using var context = new SolveContext(instance, new GeneticMethod(), options, CancellationToken.None);
    context.OfferStart();
    var evolution = new Evolution(context, GeneticSettings.Of(context));
    var before = GC.GetAllocatedBytesForCurrentThread();
    evolution.Run();
    return (evolution.Chromosomes, context.Seconds, GC.GetAllocatedBytesForCurrentThread() - before);
}
