using Ipdsp.Solvers.Search;

namespace Ipdsp.Solvers.Days.Blocks;

/// <summary>
/// The anneals of one search, which grow in length. The short ones give good plans early, and the last takes all that is left.
/// A small instance gets many anneals, which beat a single very long one.
/// </summary>
/// <param name="context">The solve.</param>
/// <param name="budget">Counted from now.</param>
internal sealed class Anneals(MethodContext context, SearchBudget budget)
{
    private const int FirstIterationsPerCustomer = 30;
    private const int Growth = 8;

    private readonly double ends = context.Seconds + budget.Seconds;

    /// <param name="leg">The unit of temperature.</param>
    /// <param name="rng">Varies the repeated anneals.</param>
    /// <param name="iterations">Tells how many have been made so far.</param>
    public IEnumerable<Cooling> Of(double leg, Rng rng, Func<long> iterations)
    {
        var (customers, settings) = (context.Instance.Customers.Count, SearchSettings.Of(context));
        var longest = (long)Math.Max(2_000, Math.Pow(customers, 3) / 5);
        var (length, began) = ((long)FirstIterationsPerCustomer * customers, context.Seconds);
        while (!context.ShouldStop && context.Seconds < ends && !(iterations() >= budget.Iterations))
        {
            var (now, isRepeat) = (context.Seconds, length >= longest);
            var pace = (iterations() + 1_000) / (now - began + 0.005);
            var left = budget.Iterations - iterations();
            length = Math.Min(length, longest);
            var isLast = (left ?? (ends - now) * pace) < length * (isRepeat ? 1.5 : Growth);
            var cooling =
                new Cooling(leg * settings.StartTemperature, leg * settings.EndTemperature, isLast ? left : length, now, ends);
            yield return isRepeat ? cooling.Narrowed(rng) : cooling;
            length *= Growth;
        }
    }
}
