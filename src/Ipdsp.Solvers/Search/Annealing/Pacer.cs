using System.Runtime;

namespace Ipdsp.Solvers.Search;

/// <summary>Counts the iterations of one thread, and tells what is left of a budget, be it of time or of iterations.</summary>
internal sealed class Pacer(MethodContext context, Func<bool> mustStop)
{
    // Before its own iterations tell, a search is taken to make so many in so many seconds.
    private const int PriorIterations = 2_000;
    private const double PriorSeconds = 0.005;

    private double began = Worked(context);

    public long Iterations { get; set; }

    /// <summary>Begins to spend a budget now.</summary>
    public Stretch Begin(SearchBudget budget) =>
        new(this, context, mustStop, budget, context.Seconds + budget.Seconds, Iterations + budget.Iterations);

    /// <summary>About how many iterations a budget allows, at the pace so far.</summary>
    public double IterationsIn(SearchBudget budget) => budget.Iterations
        ?? (budget.Seconds * (Iterations + PriorIterations) / (Math.Max(0, Worked(context) - began) + PriorSeconds));

    /// <summary>Times the pace from now on, before any iteration.</summary>
    public void StartTiming() => began = Iterations == 0 ? Worked(context) : began;

    // Compiling takes most of the time of the first iterations, and says nothing of the later ones.
    private static double Worked(MethodContext context) =>
        context.Seconds - JitInfo.GetCompilationTime(currentThread: true).TotalSeconds;

    internal sealed class Stretch(
        Pacer pacer, MethodContext context, Func<bool> mustStop, SearchBudget whole, double ends, long? lastIteration)
    {
        public SearchBudget Budget => whole;

        public SearchBudget Left => new(ends - context.Seconds, lastIteration - pacer.Iterations);

        public bool IsOver => mustStop() || Left is { Seconds: <= 0 } or { Iterations: <= 0 };

        /// <summary>From 0 to 1.</summary>
        public double Progress => 1 - ((double?)Left.Iterations / whole.Iterations ?? (Left.Seconds / whole.Seconds));
    }
}
