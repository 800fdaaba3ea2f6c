namespace Ipdsp.Cli.Solving;

/// <summary>Shows the cost falling: on a terminal in one line that is redrawn, elsewhere in at most a line a second.</summary>
internal sealed class CostTicker : IDisposable
{
    private readonly Lock gate = new();
    private readonly TextWriter error;
    private readonly bool redraws;
    private readonly Timer timer;
    private Plan? latest;
    private Plan? shown;
    private int width;

    public CostTicker(TextWriter error)
    {
        this.error = error;
        redraws = error == Console.Error && !Console.IsErrorRedirected;
        var period = TimeSpan.FromSeconds(redraws ? 0.1 : 1);
        timer = new Timer(_ => Show(), null, period, period);
    }

    /// <summary>Costs the solver next to nothing, except for the first plan, which is shown at once.</summary>
    public void Report(Plan plan)
    {
        Volatile.Write(ref latest, plan);
        if (plan.Cost is not null && shown?.Cost is null)
        {
            Show();
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            Show();
            if (redraws && width > 0)
            {
                error.Write($"\r{new string(' ', width)}\r");
            }
        }
    }

    private void Show()
    {
        lock (gate)
        {
            if (Volatile.Read(ref latest) is not { } plan || ReferenceEquals(plan, shown)
                || (plan.Cost ?? plan.LowerBound) is null)
            {
                return;
            }

            var line = $"{plan.Seconds,7:0.00} s  "
                + (plan.Cost is { } cost ? $"cost {cost:0.##}  vehicles {plan.CountVehicles()}" : "no plan yet")
                + (plan.LowerBound is { } bound ? $"  bound {bound:0.##}" : "");
            error.Write(redraws ? $"\r{line.PadRight(width)}" : line + Environment.NewLine);
            (shown, width) = (plan, Math.Max(width, line.Length));
        }
    }
}
