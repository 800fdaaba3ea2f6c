namespace Ipdsp.Solvers.Search;

internal sealed class SearchMethod : IMethod
{
    public string Name => "search";

    public string Summary => "Ruin and recreate under annealing: the best plan for the time, with no bound.";

    public IReadOnlyList<Parameter> Parameters => SearchSettings.Parameters;

    public void Solve(SolveContext context) =>
        RuinAndRecreate.Run(context, new SearchBudget(context.SecondsLeft, context.Options.Iterations));
}
