using System.CommandLine;

namespace Ipdsp.Cli;

/// <summary>The options that name an earlier plan, and say how to go on from it.</summary>
internal sealed class StartArguments
{
    private readonly Option<string> start = Flag.Text("--start", "An earlier plan: JSON, its workbook or .sol.", "PLAN");
    private readonly Option<string> now =
        Flag.Text("--now", "Plans again from this time, such as 07:30. What --start began before it stays.", "TIME");

    private readonly Option<string[]> lost = Flag.Repeated("--lose", "A vehicle or a line that is out from --now on.", "NAME");
    private readonly Option<string[]> late =
        Flag.Repeated("--late", "A vehicle or a line that is so far behind at --now.", "NAME=DURATION");

    private readonly Option<string[]> kept =
        Flag.Repeated("--keep", "A trip of --start that keeps its stops, such as \"Van 1, trip 2\"; a vehicle; or all.", "TRIP");

    public Option[] Flags => [start, now, lost, late, kept];

    /// <summary>Null without an earlier plan.</summary>
    public string? Path(ParseResult parsed) => parsed.GetValue(start)
        ?? (Flag.FirstGiven(parsed, Flags) is { } other
            ? throw new InputException($"{other.Name} needs the earlier plan. Give it with --start.")
            : null);

    public Replanning Read(ParseResult parsed) =>
        new(parsed.GetValue(now), parsed.GetValue(lost) ?? [], parsed.GetValue(late) ?? [], parsed.GetValue(kept) ?? []);
}
