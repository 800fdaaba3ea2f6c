using Ipdsp.Runner.Processes;

namespace Ipdsp.Runner;

/// <summary>Streams a run's trace and best plan to the host a few times a second, so that a kill loses next to nothing.</summary>
internal sealed class RunReporter(Stream output, double? deadline)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    private readonly Lock gate = new();
    private RunReport report = new();
    private Plan? latest;
    private Plan? best;
    private int? vehicles;
    private IReadOnlyList<Route>? routesSent;
    private bool routesImplyTimes;

    public void Report(Func<RunEnd> run)
    {
        using var timer = new Timer(_ => SendNews(), null, Interval, Interval);
        Send(run());
    }

    public void Begin(Instance instance)
    {
        routesImplyTimes = Rules.Paper.HasFlag(instance.Rules);
        Send();
    }

    public void Note(Plan plan)
    {
        using var alone = gate.EnterScope();
        var used = plan.Cost is null ? null : plan.Routes == latest?.Routes ? vehicles : plan.CountVehicles();
        var isLate = plan.Seconds > deadline;
        if (plan.Cost != latest?.Cost || plan.LowerBound != latest?.LowerBound || used != vehicles)
        {
            report.Steps.Add(new(plan.Seconds, plan.Cost, plan.LowerBound, used, isLate));
        }

        (latest, vehicles) = (plan, used);
        best = isLate && plan.Cost is not null ? best : plan;
    }

    public void Measure(Usage usage)
    {
        using var alone = gate.EnterScope();
        report.Usage = usage with { Bytes = Math.Max(report.Usage?.Bytes ?? 0, usage.Bytes) };
    }

    private void Send(RunEnd? end = null)
    {
        using var alone = gate.EnterScope();
        if (best is { Cost: not null } && best.Routes != routesSent)
        {
            report.Routes = [.. best.Routes.Select(route => route.Stops.Select(stop => stop.Id).ToArray())];
            routesSent = best.Routes;
        }

        if (best is { Cost: not null } or { Fallback: not null }
            && (report.Routes is not null || end?.Status is not null)
            && !(routesImplyTimes && IsMadeInDeliveryOrder(best)))
        {
            report.DayPlan = PlanFile.ToJson(best);
        }

        report.End = end;
        output.Write(Encoding.UTF8.GetBytes(report.ToLine()));
        report = new();
    }

    // Only then do the routes of the paper's model imply their production.
    private static bool IsMadeInDeliveryOrder(Plan plan)
    {
        var starts = plan.Routes.SelectMany(route => route.Stops).Select(stop => stop.ProductionStart);
        return starts.SequenceEqual(starts.Order());
    }

    private void SendNews()
    {
        using var alone = gate.EnterScope();
        if (report.Steps.Count > 0 || report.Usage is not null)
        {
            Send();
        }
    }
}
