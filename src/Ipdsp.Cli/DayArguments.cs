using System.CommandLine;

namespace Ipdsp.Cli;

/// <summary>The options that make an instance a working day.</summary>
internal sealed class DayArguments
{
    private readonly Option<int?> trips =
        Flag.Of("--trips", "The most trips of one vehicle; 1 by default.", "N|any", TripCount.Rule, TripCount.Parse);
    private readonly Option<int?> lines = Flag.Whole("--lines", "How many production lines there are.", 1, Limits.Lines);
    private readonly Option<AgeFrom?> ageFrom = Flag.Choice("--age-from", "The moment from which goods age.", Choices.AgeFrom);
    private readonly Option<Objective?> objective =
        Flag.Choice("--objective", "The least cost, or the soonest return of the last vehicle.", Choices.Objective);
    private readonly Option<double?> skipCost =
        Flag.Amount("--skip-cost", "Lets any order be left out, at this cost or its own.");

    public Option<Duration?> LoadingTime { get; } = Flag.Time("--loading-time", "How long loading takes before every departure.");

    public Option<Duration?> Margin { get; } =
        Flag.Time("--margin", "Plans as if every shelf life and closing time were this much shorter.");

    public Option[] All => [trips, LoadingTime, lines, ageFrom, objective, skipCost, Margin];

    /// <summary>All but the durations.</summary>
    public InstanceOptions Read(ParseResult parsed) => new()
    {
        Trips = parsed.GetValue(trips),
        Lines = parsed.GetValue(lines),
        AgeFrom = parsed.GetValue(ageFrom),
        Objective = parsed.GetValue(objective),
        SkipCost = parsed.GetValue(skipCost),
    };
}
