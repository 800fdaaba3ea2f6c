namespace Ipdsp.Solvers.Genetic;

/// <summary>The genetic algorithm of Dantas et al. (2024), section 4.3, with the defaults of their Table 4.</summary>
internal sealed class GeneticMethod : IMethod
{
    public string Name => "ga";

    public string Summary => "The paper's genetic algorithm: giant tours, cut into routes by Split.";

    public IReadOnlyList<Parameter> Parameters => GeneticSettings.Parameters;

    public void Solve(SolveContext context)
    {
        var settings = GeneticSettings.Of(context);
        var chromosomes = Population.Bytes(context.Problem.Customers, settings);
        if (!MemoryGuard.Refuses(context, chromosomes + Split.Bytes(context.Problem)))
        {
            new Evolution(context, settings).Run();
        }
    }
}
