using Ipdsp.Runner.Processes;

namespace Ipdsp.Runner;

/// <summary>Streams a run's trace and best plan to the host a few times a second, so that a kill loses next to nothing.</summary>
internal sealed class RunReporter : IDisposable
{
    private const int LongestError = 2000;
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    private readonly Lock gate = new();
    private readonly Stream output;
    private readonly double? deadline;
    private readonly Timer timer;
    private RunReport report = new();
    private Plan? latest;
    private Plan? best;
    private int? vehicles;
    private IReadOnlyList<Route>? routesSent;
    private bool routesImplyTimes;

    public RunReporter(Stream output, double? deadline)
    {
        (this.output, this.deadline) = (output, deadline);
        timer = new(_ => SendNews(), null, Interval, Interval);
    }

    public void Begin(Instance instance) => Send(() => routesImplyTimes = Rules.Paper.HasFlag(instance.Rules));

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

    /// <param name="claims">An outside solver's own word on its plan.</param>
    public void End(Plan plan, Plan? claims = null) => Send(() =>
    {
        Note(plan);
        report.ClaimedStatus = claims?.Status is PlanStatus.Optimal or PlanStatus.Infeasible ? claims.Status : null;
        report.ClaimedBound = claims?.LowerBound;
        (report.Status, report.Seconds, report.Reason) = (plan.Status, plan.Seconds, plan.Reason);
    });

    public void Fail(Exception error) => Send(() =>
    {
        var message = error is InputException ? error.Message : $"{error.GetType().Name}: {error.Message}";
        report.Error = message.Length <= LongestError ? message : $"{message[..LongestError]}...";
        report.OutOfMemory = error.GetBaseException() is OutOfMemoryException;
    });

    public void Crash(string message) => Send(() => (report.Error, report.Crashed) = (message, true));

    public void Dispose() => timer.Dispose();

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

    /// <param name="complete">Adds to the report, with no other thread between that and the sending.</param>
    private void Send(Action? complete = null)
    {
        using var alone = gate.EnterScope();
        complete?.Invoke();
        if (best is { Cost: not null } && best.Routes != routesSent)
        {
            report.Routes = [.. best.Routes.Select(route => route.Stops.Select(stop => stop.Id).ToArray())];
            routesSent = best.Routes;
        }

        if (best is { Cost: not null } or { Fallback: not null }
            && (report.Routes is not null || report.Status is not null)
            && !(routesImplyTimes && IsMadeInDeliveryOrder(best)))
        {
            report.DayPlan = PlanFile.ToJson(best);
        }

        output.Write(Encoding.UTF8.GetBytes(report.ToLine()));
        report = new();
    }
}
