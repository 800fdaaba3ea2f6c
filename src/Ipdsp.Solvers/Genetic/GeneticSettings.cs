namespace Ipdsp.Solvers.Genetic;

/// <summary>The parameters of the genetic algorithm. A stopping rule that is switched off is held as the largest count.</summary>
internal sealed record GeneticSettings(
    int Population, int Parents, long Generations, long Stall, double Crossover, double Mutation, bool Restart)
{
    private static readonly Parameter PopulationSize =
        Parameter.Whole("population", 790, 2, 100_000, "How many chromosomes survive a generation.");

    private static readonly Parameter ParentCount =
        Parameter.Whole("parents", 790, 2, 100_000, "How many parents the roulette wheel draws in a generation.");

    private static readonly Parameter GenerationLimit =
        Parameter.Whole("generations", 0, 0, int.MaxValue, "Stop after this many generations; 0 for no limit.");

    private static readonly Parameter StallLimit =
        Parameter.Whole("stall", 87, 0, int.MaxValue, "Stop after this many generations without improvement; 0 for no limit.");

    private static readonly Parameter CrossoverChance =
        Parameter.Real("crossover", 0.7386, 0, 1, "The probability that a couple is crossed.");

    private static readonly Parameter MutationChance =
        Parameter.Real("mutation", 0.0127, 0, 1, "The probability that a child has two customers swapped.");

    private static readonly Parameter Restarts =
        Parameter.Switch("restart", false, "On stopping, start again with a new population, until the time limit.");

    public static IReadOnlyList<Parameter> Parameters { get; } =
        [PopulationSize, ParentCount, GenerationLimit, StallLimit, CrossoverChance, MutationChance, Restarts];

    public static GeneticSettings Of(SolveContext context)
    {
        long Limit(Parameter rule) => context.Value(rule) is > 0 and var count ? (long)count : long.MaxValue;
        return new(
            (int)context.Value(PopulationSize),
            (int)context.Value(ParentCount),
            Limit(GenerationLimit),
            Limit(StallLimit),
            context.Value(CrossoverChance),
            context.Value(MutationChance),
            context.Value(Restarts) > 0);
    }
}
