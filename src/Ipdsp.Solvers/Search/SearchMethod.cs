namespace Ipdsp.Solvers.Search;

internal sealed class SearchMethod : IDayMethod
{
    public string Name => "search";

    public string Summary => "Ruin and recreate under annealing: the best plan for the time, with no bound.";

    public IReadOnlyList<Parameter> Parameters => SearchSettings.Parameters;

    public Rules DayRules => RulesKept.Search;

    public void Solve(DayContext context) =>
        DaySearch.Run(context, new SearchBudget(context.SecondsLeft, context.Options.Iterations), context.Options.Patience);

    public void Solve(SolveContext context) =>
        RouteAnnealer.Run(context, new SearchBudget(context.SecondsLeft, context.Options.Iterations));
}
