using System.Diagnostics.CodeAnalysis;

namespace Ipdsp.Solvers;

/// <summary>
/// How delays are drawn. Each is exponential, and half of it is shared by all drives, or all jobs, of one day.
/// </summary>
/// <param name="Road">The mean share by which a drive takes longer than planned.</param>
/// <param name="Lines">The same for a job on a line.</param>
/// <param name="Days">How many days are drawn.</param>
[Experimental(Unstable.Id)]
public sealed record Delays(double Road = 0.1, double Lines = 0.05, int Days = 2000);

/// <summary>How one stop fares.</summary>
/// <param name="Order">What it serves.</param>
/// <param name="Vehicle">Its name.</param>
/// <param name="Handover">As planned.</param>
/// <param name="Late">The share of the days on which it is late.</param>
/// <param name="Stale">That on which its goods are too old.</param>
/// <param name="Either">That on which it is one or the other.</param>
/// <param name="Overrun">By how much, on those days, on average.</param>
[Experimental(Unstable.Id)]
public sealed record StopRisk(Customer Order, string Vehicle, double Handover, double Late, double Stale, double Either,
    double Overrun);

/// <summary>How a plan fares under drawn delays.</summary>
/// <param name="SafeDays">The share of the days on which no stop is late or stale.</param>
/// <param name="Stops">Those that fail on some day, the likeliest first.</param>
[Experimental(Unstable.Id)]
public sealed record PlanRisk(double SafeDays, IReadOnlyList<StopRisk> Stops)
{
    /// <summary>How many stops are late or stale on an average day.</summary>
    public double Failures => Stops.Sum(stop => stop.Either);

    /// <summary>Of each day: the most by which a stop is served later than planned. In rising order.</summary>
    internal IReadOnlyList<double> Slips { get; init; } = [];

    /// <param name="day">With its true limits.</param>
    /// <param name="plan">A valid one.</param>
    /// <param name="delays">How they are drawn.</param>
    /// <param name="seed">The same seed gives the same figures.</param>
    public static PlanRisk Of(Instance day, Plan plan, Delays delays, int seed)
    {
        var (replay, rng) = (new DelayReplay(day, plan), new Rng(seed));
        var sums = new (int Late, int Stale, int Either, double Overrun)[replay.Stops.Count];
        var (safe, slips) = (0, new List<double>());
        double Exponential() => -Math.Log(1 - rng.NextDouble());
        for (var drawn = 0; drawn < delays.Days; drawn++)
        {
            var (traffic, pace) = (Exponential(), Exponential());
            var outcomes = replay.Run(() => delays.Road * (traffic + Exponential()) / 2,
                () => delays.Lines * (pace + Exponential()) / 2);
            foreach (var (index, (_, late, stale)) in outcomes.Index().Where(each => each.Item.Late + each.Item.Stale > 0))
            {
                ref var sum = ref sums[index];
                sum = (sum.Late + Math.Sign(late), sum.Stale + Math.Sign(stale), sum.Either + 1,
                    sum.Overrun + Math.Max(late, stale));
            }

            safe += Array.TrueForAll(outcomes, outcome => outcome.Late + outcome.Stale == 0) ? 1 : 0;
            slips.Add(outcomes.Select(outcome => outcome.Slip).DefaultIfEmpty().Max());
        }

        double days = delays.Days;
        var stops = replay.Stops.Zip(sums, (each, sum) => sum.Either == 0 ? null : new StopRisk(
            each.Stop.Order, Names.Of(each.Trip.Type!, each.Trip.Route.Vehicle ?? each.Trip.Number), each.Stop.Delivery.Arrival,
            sum.Late / days, sum.Stale / days, sum.Either / days, sum.Overrun / sum.Either)).OfType<StopRisk>();
        return new(safe / days, [.. stops.OrderByDescending(stop => (stop.Either, stop.Overrun))]) { Slips = [.. slips.Order()] };
    }
}
