using System.Diagnostics;

namespace Ipdsp.Solvers;

/// <summary>
/// One solve: its problem, its clock, and the best plan and bound so far. Statuses are derived here, so no method can
/// show an unchecked plan or call one optimal without a bound. Safe to use from several threads.
/// </summary>
internal sealed class SolveContext : IDisposable
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Lock gate = new();
    private readonly CancellationTokenSource stop;
    private Plan best;
    private double? bound;

    public SolveContext(Instance instance, IMethod method, SolveOptions options, CancellationToken cancellation)
    {
        foreach (var (name, text) in options.Parameters)
        {
            if (MethodDescription.Of(method).Fault(name, text) is { } fault)
            {
                throw new InputException(fault);
            }
        }

        Options = options;
        stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (options.TimeLimit < TimeSpan.FromDays(40))
        {
            stop.CancelAfter(options.TimeLimit);
        }

        Problem = new Problem(instance);
        best = new Plan { Instance = instance.Name, Method = method.Name, Seed = options.Seed, Status = PlanStatus.NoSolution };
        StartRoutes = options.Start is null ? null : Problem.NodesOf(options.Start);
    }

    public Problem Problem { get; }

    public SolveOptions Options { get; }

    /// <summary>The routes of the user's earlier plan, which may now be incomplete, overloaded or stale.</summary>
    public int[][]? StartRoutes { get; }

    /// <summary>Fires on cancellation and at the time limit, for native solvers that must be told to stop.</summary>
    public CancellationToken Stop => stop.Token;

    public double Seconds => Stopwatch.GetElapsedTime(started).TotalSeconds;

    public double SecondsLeft => Math.Max(0, Options.TimeLimit.TotalSeconds - Seconds);

    /// <summary>Whether time is up, the user has cancelled, or the answer is proven.</summary>
    public bool ShouldStop => stop.IsCancellationRequested || IsProven || SecondsLeft <= 0;

    public bool IsProven => best.Status is PlanStatus.Optimal or PlanStatus.Infeasible;

    /// <summary>Infinite while there is no plan. Like the bound, it is in the costs of <see cref="Problem"/>.</summary>
    public double BestCost { get; private set; } = double.PositiveInfinity;

    public double Bound => bound ?? 0;

    /// <summary>The best plan as lists of nodes, without the plant. Not to be changed.</summary>
    public int[][]? BestRoutes { get; private set; }

    public double Value(Parameter parameter) =>
        Options.Parameters.TryGetValue(parameter.Name, out var text) && parameter.Parse(text) is { } value
            ? value
            : parameter.Default;

    /// <summary>Keeps a copy of the routes if they are the cheapest yet, and says whether they were.</summary>
    /// <exception cref="InvalidOperationException">
    /// They are the cheapest yet and fail the checker: the method is at fault.
    /// </exception>
    public bool Offer(IEnumerable<IReadOnlyList<int>> routes)
    {
        int[][] copy = [.. routes.Where(route => route.Count > 0).Select(route => route.ToArray())];
        var cost = copy.Sum(route => Problem.RouteCost(route));
        lock (gate)
        {
            if (cost >= BestCost - Math.Min(2e-13 * cost, CostScale.LeastSaving(cost) / 4))
            {
                return false;
            }

            var stated = Problem.Scale.StatedCost(cost, copy.Length);
            var plan = best with { Status = PlanStatus.Feasible, Cost = stated, Routes = Schedule.Of(Problem.Instance, copy) };
            var verdict = PlanChecker.Check(Problem.Instance, plan with { LowerBound = null });
            if (!verdict.IsValid || best.Status == PlanStatus.Infeasible)
            {
                var fault = verdict.IsValid ? "it was found after a claim of infeasibility." : verdict.Faults[0];
                throw new InvalidOperationException($"Method \"{best.Method}\" made a plan that cannot stand: {fault}");
            }

            (BestRoutes, BestCost) = (copy, cost);
            Publish(plan);
            return true;
        }
    }

    /// <summary>
    /// Claims that no plan costs less than <paramref name="least"/>. A method that searched only below the best plan
    /// passes at most that plan's cost. With whole costs the bound is rounded up.
    /// </summary>
    public void RaiseBound(double least)
    {
        var rounded = Problem.RoundBound(least);
        lock (gate)
        {
            if (double.IsFinite(rounded) && rounded > (bound ?? -1e-9) && !IsProven)
            {
                bound = Math.Max(0, rounded);
                Publish(best);
            }
        }
    }

    public void ProveInfeasible(string reason)
    {
        lock (gate)
        {
            best = best.Cost is null
                ? best with { Status = PlanStatus.Infeasible, LowerBound = null, Reason = reason }
                : throw new InvalidOperationException($"Method \"{best.Method}\" claimed infeasibility though it has a plan.");
            Options.Progress?.Invoke(Snapshot());
        }
    }

    /// <summary>Records why the method stops short, such as a model that would not fit in memory.</summary>
    public void GiveUp(string reason)
    {
        lock (gate)
        {
            best = best with { Reason = reason };
        }
    }

    public void OfferStart()
    {
        if (StartRoutes is { } routes && Problem.IsPlan(routes))
        {
            Offer(routes);
        }
    }

    public Plan Snapshot() => best with { Seconds = Seconds };

    public void Dispose() => stop.Dispose();

    private void Publish(Plan plan)
    {
        if (Bound > BestCost + (1e-9 * Math.Max(1, BestCost)))
        {
            throw new InvalidOperationException(
                $"Method \"{plan.Method}\" claimed a bound of {Figure.Of(Bound)}, but a plan costs {Figure.Of(BestCost)}.");
        }

        best = bound is not { } least ? plan
            : plan.Cost is not null && BestCost - least <= CostScale.LeastSaving(BestCost)
                ? plan with { Status = PlanStatus.Optimal, LowerBound = plan.Cost }
                : plan with { LowerBound = Math.Min(Problem.Scale.StatedBound(least), plan.Cost ?? double.MaxValue) };
        Options.Progress?.Invoke(Snapshot());
    }
}
