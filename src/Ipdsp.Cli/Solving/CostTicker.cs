namespace Ipdsp.Cli.Solving;

/// <summary>Shows the cost falling: on a terminal in one line that is redrawn, elsewhere in at most a line a second.</summary>
internal sealed class CostTicker(TextWriter error, Notation notation)
{
    private readonly Lock gate = new();
    private readonly bool redraws = error == Console.Error && !Console.IsErrorRedirected;
    private Plan? latest;
    private Plan? shown;
    private int width;

    /// <summary>A cost in a line of progress, which needs no more digits than money has.</summary>
    public static string Brief(double cost, Notation notation) =>
        notation.IsMoney ? Quote.Printable(notation.Cost(cost)) : $"{cost:0.##}";

    public Plan Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        var period = TimeSpan.FromSeconds(redraws ? 0.1 : 1);
        try
        {
            using var timer = new Timer(_ => Show(), null, period, period);
            return Solver.Solve(instance, options with { Progress = Report }, cancellation);
        }
        finally
        {
            Show();
            if (redraws && width > 0)
            {
                error.Write($"\r{new string(' ', width)}\r");
            }
        }
    }

    /// <summary>Costs the solver next to nothing, except for the first plan, which is shown at once.</summary>
    private void Report(Plan plan)
    {
        Volatile.Write(ref latest, plan);
        if (plan.Cost is not null && shown?.Cost is null)
        {
            Show();
        }
    }

    private void Show()
    {
        using var alone = gate.EnterScope();
        if (Volatile.Read(ref latest) is not { } plan || ReferenceEquals(plan, shown) || (plan.Cost ?? plan.LowerBound) is null)
        {
            return;
        }

        var line = $"{plan.Seconds,7:0.00} s  "
            + (plan.Cost is { } cost ? $"cost {Brief(cost, notation)}  vehicles {plan.CountVehicles()}" : "no plan yet")
            + (plan.LowerBound is { } bound ? $"  bound {Brief(bound, notation)}" : "");
        error.Write(redraws ? $"\r{line.PadRight(width)}" : line + Environment.NewLine);
        (shown, width) = (plan, Math.Max(width, line.Length));
    }
}
