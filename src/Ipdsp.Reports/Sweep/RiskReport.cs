namespace Ipdsp.Reports;

/// <summary>How safe a plan is, and which margin would mend it, in a planner's words.</summary>
/// <param name="safe">The share of the days on which no stop may fail.</param>
/// <param name="trials">The plan's own comes first.</param>
public sealed class RiskReport(Instance day, Delays delays, double safe, IReadOnlyList<MarginTrial> trials)
{
    private const int MostStops = 10;

    private readonly PlanClock clock = new(day.TimeUnit, day.StartAt);
    private readonly MarginTrial own = trials[0];

    /// <summary>The least margin that is safe enough; null if none was found.</summary>
    public MarginTrial? Mending => trials.FirstOrDefault(trial => trial.Risk?.SafeDays >= safe);

    public string Opening => $"On {Print.Number(delays.Days)} drawn days, drives take {Print.Number(100 * delays.Road)}% longer "
        + $"on average, and jobs {Print.Number(100 * delays.Lines)}%. {Percent(own.Risk!.SafeDays)} of the days are safe: "
        + "no stop is late or stale.";

    public IEnumerable<TextTable> Tables =>
        new[] { own.Risk!.Stops.Count > 0 ? Stops() : null, trials.Count > 1 ? Margins() : null }.OfType<TextTable>();

    public string Advice =>
        Mending == own ? $"The plan is safe on {Percent(safe)} of the days or more, and needs no wider margin."
        : Mending is not null ? Offer(Mending)
        : $"No margin was found that is safe on {Percent(safe)} of the days."
            + (trials.MinBy(trial => trial.Risk?.Failures ?? double.MaxValue) is { } best && best != own
                ? $" {Offer(best)}" : "");

    private static string Percent(double? share) => share switch
    {
        null => Print.None,
        > 0 and < 0.01 => "<1%",
        _ => $"{Print.Number(Math.Floor((100 * share.Value) + 1e-9))}%",
    };

    private string Offer(MarginTrial trial) =>
        $"--margin {Figure.Of(trial.Margin)}{(day.TimeUnit == "min" ? "min" : "")} is safe on {Percent(trial.Risk!.SafeDays)} "
        + $"of the days, and costs {(trial.Cost - own.Cost is > 0 and var more ? Notation.Of(day).Cost(more) : "no")} more.";

    private TextTable Stops() => own.Risk!.Stops.Take(MostStops).ToTable()
        .Text("Order", stop => Quote.Printable(stop.Order.Id))
        .Text("With", stop => Quote.Printable(stop.Vehicle))
        .Add(clock.MomentHeading("Hand over"), stop => clock.Moment(stop.Handover))
        .Add("Late", stop => Percent(stop.Late))
        .Add("Stale", stop => Percent(stop.Stale))
        .Add(clock.DurationHeading("By"), stop => Print.Tenths(stop.Overrun))
        .Build("The stops likeliest to fail");

    private TextTable Margins() => trials.ToTable()
        .Number(clock.DurationHeading("Margin"), trial => trial.Margin)
        .Add(Print.CostHeading(day), trial => trial.Cost is null ? "no plan" : Print.TwoDecimals(trial.Cost))
        .Add("Safe days", trial => Percent(trial.Risk?.SafeDays))
        .TwoDecimals("Failed stops a day", trial => trial.Risk?.Failures)
        .Build("Planned with a margin");
}
