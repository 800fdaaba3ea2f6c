using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Exact;

/// <summary>The steps of which <c>exact</c> and <c>auto</c> are made. They differ in how they share out the time.</summary>
internal abstract class Stages(MethodContext context, ExactSettings settings)
{
    // The most that the opening search takes of the time, since the proof gives the search more turns.
    private const double OpeningShare = 0.1;

    // About what it takes to set a proof up, which cannot be stopped.
    private const double SecondsPerArc = 2e-6;

    // A good plan is of most use early on. Beside turns of more than so many times the first, the search's share falls, until it
    // is so many times smaller.
    private const double EarlyTurns = 4;

    protected ExactSettings Settings => settings;

    public void FirstPlan() => Search(context.SecondsLeft, iterations: 0);

    /// <summary>Enough of <c>search</c> for a plan that is often optimal on instances that can be proven.</summary>
    public void OpeningSearch() =>
        Search(OpeningShare * context.SecondsLeft,
            context.Options.Iterations ?? OpeningIterations(context.Instance.Customers.Count));

    public virtual void SearchToTheEnd() => Search(context.SecondsLeft, context.Options.Iterations);

    /// <summary>Works on a proof in turns that double in length, with some search for a better plan between them.</summary>
    public virtual void Prove(double seconds, double firstTurn, double searchShare)
    {
        if (context.ShouldStop || context.SecondsLeft < SecondsPerArc * Math.Pow(context.Instance.Customers.Count, 2))
        {
            return;
        }

        var end = context.Seconds + seconds;
        var (prover, turn) = (new Prover(NewProof(end)), firstTurn);
        while (!context.ShouldStop && context.Seconds < end && prover.IsLive)
        {
            prover = prover.IsOutdated ? new Prover(NewProof(end)) : prover;
            prover.Work(turn);
            if (prover.IsLive && prover.IsOutOfReach)
            {
                Search(Math.Min(end - context.Seconds, context.SecondsLeft), iterations: null);
                return;
            }

            if (prover.IsLive && !prover.IsOutdated)
            {
                var searched = searchShare * Math.Clamp(EarlyTurns * firstTurn, turn / EarlyTurns, turn);
                Search(Math.Min(searched, context.SecondsLeft), iterations: null);
                turn *= 2;
            }
        }

        if (prover.HasRefuted)
        {
            Refute();
        }
    }

    protected abstract long OpeningIterations(long customers);

    protected abstract Proof NewProof(double lastSecond);

    protected abstract void Search(SearchBudget budget);

    protected abstract void Refute();

    private void Search(double seconds, long? iterations)
    {
        if (settings.Searches && seconds > 0 && !context.ShouldStop)
        {
            Search(new SearchBudget(seconds, iterations));
        }
    }
}
