using System.Diagnostics;

namespace Ipdsp.Solvers;

/// <summary>
/// One solve: its options, its clock, and what is known so far. Statuses are derived in the context, so no method can show an
/// unchecked plan or call one optimal without a bound. Safe to use from several threads.
/// </summary>
internal abstract class MethodContext : IDisposable
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly CancellationTokenSource stop;
    private double? bound;

    protected MethodContext(Instance instance, IMethod method, SolveOptions options, CancellationToken cancellation)
    {
        (Instance, Options) = (instance, options);
        stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (options.TimeLimit < TimeSpan.FromDays(40))
        {
            stop.CancelAfter(options.TimeLimit);
        }

        Best = new Plan { Instance = instance.Name, Method = method.Name, Seed = options.Seed, Status = PlanStatus.NoSolution };
    }

    public Instance Instance { get; }

    public SolveOptions Options { get; }

    /// <summary>Fires on cancellation and at the time limit, for native solvers that must be told to stop.</summary>
    public CancellationToken Stop => stop.Token;

    public double Seconds => Stopwatch.GetElapsedTime(started).TotalSeconds;

    public double SecondsLeft => Math.Max(0, Options.TimeLimit.TotalSeconds - Seconds);

    /// <summary>Whether time is up or the user has cancelled.</summary>
    public bool IsOutOfTime => stop.IsCancellationRequested || SecondsLeft <= 0;

    public bool ShouldStop => IsProven || IsOutOfTime;

    public bool IsProven => Best.Status is PlanStatus.Optimal or PlanStatus.Infeasible;

    /// <summary>Infinite while there is no plan. Like the bound, it is in the method's own costs.</summary>
    public abstract double BestCost { get; }

    public double Bound => bound ?? 0;

    protected Lock Gate { get; } = new();

    protected Plan Best { get; set; }

    /// <summary>Why no plan exists, if quick tests show it.</summary>
    public abstract string? Screen();

    /// <summary>Takes the user's earlier plan, if it still holds.</summary>
    public abstract void OfferStart();

    public abstract void Run(IMethod method);

    public double Value(Parameter parameter) =>
        Options.Parameters.TryGetValue(parameter.Name, out var text) && parameter.Parse(text) is { } value
            ? value
            : parameter.Default;

    /// <summary>
    /// Claims that no plan costs less than <paramref name="least"/>. A method that searched only below the best plan passes at
    /// most that plan's cost.
    /// </summary>
    public virtual void RaiseBound(double least)
    {
        lock (Gate)
        {
            if (double.IsFinite(least) && least > (bound ?? -1e-9) && !IsProven)
            {
                bound = Math.Max(0, least);
                Publish(Best);
            }
        }
    }

    public void ProveInfeasible(string reason)
    {
        lock (Gate)
        {
            Announce(Best.Cost is null
                ? Best with { Status = PlanStatus.Infeasible, LowerBound = null, Reason = reason }
                : throw new InvalidOperationException($"Method \"{Best.Method}\" claimed infeasibility though it has a plan."));
        }
    }

    /// <summary>Takes the best plan so far of another solve, with its own times, for a method that offers no other.</summary>
    /// <exception cref="InvalidOperationException">The plan fails the checker: the method is at fault.</exception>
    public void Adopt(Plan found)
    {
        lock (Gate)
        {
            var plan = Best with
            {
                Status = PlanStatus.Feasible,
                Cost = found.Cost,
                Routes = found.Routes,
                Batches = found.Batches,
                Breaks = found.Breaks,
                Skipped = found.Skipped,
            };
            RequireValid(plan);
            Announce(plan);
        }
    }

    /// <summary>Records why the method stops short, such as a model that would not fit in memory.</summary>
    public void GiveUp(string reason)
    {
        lock (Gate)
        {
            Best = Best with { Reason = reason };
        }
    }

    public Plan Snapshot() => Best with { Seconds = Seconds };

    public void Dispose() => stop.Dispose();

    /// <summary>A bound in the user's costs.</summary>
    protected virtual double Stated(double least) => least;

    /// <summary>Makes a plan the best, with the status and the bound that follow from what is known.</summary>
    /// <exception cref="InvalidOperationException">The bound is above the cost: the method is at fault.</exception>
    protected void Publish(Plan plan)
    {
        var cost = BestCost;
        if (bound > cost + (1e-9 * Math.Max(1, cost)))
        {
            throw new InvalidOperationException(
                $"Method \"{plan.Method}\" claimed a bound of {Figure.Of(bound.Value)}, but a plan costs {Figure.Of(cost)}.");
        }

        Announce(bound is not { } least ? plan
            : plan.Cost is not null && cost - least <= CostScale.LeastSaving(cost)
                ? plan with { Status = PlanStatus.Optimal, LowerBound = plan.Cost }
                : plan with { LowerBound = Math.Min(Stated(least), plan.Cost ?? double.MaxValue) });
    }

    /// <exception cref="InvalidOperationException">The plan fails the checker: the method is at fault.</exception>
    protected void RequireValid(Plan plan)
    {
        var verdict = PlanChecker.Check(Instance, plan with { LowerBound = null });
        if (!verdict.IsValid || Best.Status == PlanStatus.Infeasible)
        {
            var fault = verdict.IsValid ? "it was found after a claim of infeasibility." : verdict.Faults[0];
            throw new InvalidOperationException($"Method \"{Best.Method}\" made a plan that cannot stand: {fault}");
        }
    }

    private void Announce(Plan plan)
    {
        Best = plan;
        Options.Progress?.Invoke(Snapshot());
        if (Options.GoodEnough is { } enough && plan.Cost is { } cost && Tolerance.Fits(cost, enough))
        {
            // Not on this thread, which holds the lock and may be inside a native callback.
            stop.CancelAsync();
        }
    }
}
