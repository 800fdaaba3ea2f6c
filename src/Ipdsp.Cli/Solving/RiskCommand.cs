using System.CommandLine;
using System.Text.Json.Nodes;
using Ipdsp.Cli.Solving;

namespace Ipdsp.Cli;

internal sealed class RiskCommand() : Subcommand(
    "risk", "Replays a plan under drawn delays. Names the stops likeliest to be late or stale, and the --margin that mends them.",
    "ipdsp risk monday.xlsx plan.xlsx",
    "ipdsp risk day.json plan.json --road-delay 20% --safe 80%")
{
    private const double StandardTarget = 0.9;

    private readonly InstanceArguments input = new();
    private readonly Argument<string> planFile = new("PLAN") { Description = "A plan as JSON, its workbook, or a .sol file." };
    private readonly MethodArguments method = new(TimeSpan.FromSeconds(3), "The most time for each margin; 3 by default.");
    private readonly Option<double?> road = Share("--road-delay",
        "How much longer a drive takes on average; 10% by default.", 10);
    private readonly Option<double?> lines = Share("--line-delay", "The same for a job on a line; 5% by default.", 10);
    private readonly Option<double?> target = Share("--safe", "The days on which no stop may fail; 90% by default.", 1);
    private readonly Option<int?> days = Flag.Whole("--days", "How many to draw; 2,000 by default.", least: 10, most: 100_000);
    private readonly Option<bool> json = Flag.Switch("--json", "Prints the result as JSON.");

    protected override Symbol[] Inputs =>
        [input.File, planFile, road, lines, target, days, json, .. method.Flags, .. input.Flags];

    protected override IEnumerable<string> Appendix => MethodArguments.Help();

    protected override int Run()
    {
        var (options, file) = (method.Read(Parsed, listed: []).Options, InstanceArguments.Open(Value(planFile)));
        var (day, format) = input.Read(
            Parsed, Terminal.Setting, Cancellation, given => given with { KeepsDelivered = PlanInput.HasPast(file) });
        var (plan, verdict) = EditedPlan.Check(day, PlanInput.Read(file, day, format), Cancellation);
        if (!verdict.IsValid)
        {
            throw new InputException("Only a valid plan can be replayed, and this is not known to be one. "
                + Quote.Printable(verdict.Undecided ?? verdict.Faults[0]));
        }

        var (standard, safe) = (new Delays(), Value(target) ?? StandardTarget);
        var delays = new Delays(Value(road) ?? standard.Road, Value(lines) ?? standard.Lines, Value(days) ?? standard.Days);
        var trials = MarginSearch.Run(day, plan with { Cost = verdict.Cost }, delays, safe, options, Cancellation);
        var report = new RiskReport(day, delays, safe, trials);
        var tables = report.Tables.Select(TerminalTable.Of);
        Output.Write(Value(json) ? Json(day, trials, report.Mending)
            : string.Join("\n\n", [report.Opening, .. tables, Quote.Printable(report.Advice)]) + "\n");
        return ExitCode.Done;
    }

    // A bare 0.2 could be meant either way.
    private static Option<double?> Share(string name, string help, double most) => Flag.Of(
        name, help, "N%", $"must be a percentage such as 15%, up to {100 * most}%",
        text => Duration.Parse(text.TrimEnd('%', ' ')) is { HasUnit: false, Value: var percent } && percent <= 100 * most
            && (text.EndsWith('%') || percent is 0 or > 1) ? percent / 100 : default(double?));

    private static string Json(Instance day, List<MarginTrial> trials, MarginTrial? mending) => JsonLayout.Text(new JsonObject
    {
        ["format"] = "ipdsp-risk/1",
        ["instance"] = day.Name,
        ["safeDays"] = trials[0].Risk!.SafeDays,
        ["margin"] = mending?.Margin,
        ["stops"] = new JsonArray([.. trials[0].Risk!.Stops.Select(stop => new JsonObject
        {
            ["id"] = stop.Order.Id,
            ["late"] = stop.Late,
            ["stale"] = stop.Stale,
            ["overrun"] = stop.Overrun,
        })]),
        ["margins"] = new JsonArray([.. trials.Select(trial => new JsonObject
        {
            ["margin"] = trial.Margin,
            ["cost"] = trial.Cost,
            ["safeDays"] = trial.Risk?.SafeDays,
            ["failedStops"] = trial.Risk?.Failures,
        })]),
    });
}
