using System.Text.Json.Nodes;

namespace Ipdsp.Cli.Solving;

internal sealed class CheckCommand() : Subcommand(
    "check",
    "Replays a plan against every rule and works out its cost. Exits 1 if it breaks a rule, and 4 if undecided.",
    "ipdsp check instance.json plan.json",
    "ipdsp check CMT1.vrp CMT1.sol --rounding none")
{
    private const int MostFaults = 50;

    private static readonly Rounding[] Finer = [Rounding.None, Rounding.Dimacs, Rounding.Thousandths];

    private readonly InstanceArguments input = new();
    private readonly Argument<string> planFile =
        new("PLAN") { Description = "A plan as JSON, its workbook, or a VRPLIB .sol file." };
    private readonly Option<bool> json = Flag.Switch("--json", "Prints the verdict as JSON.");
    private readonly Option<string[]> outputs =
        Flag.Repeated("--out", "Saves a valid plan with its times, as solve does.", "FILE");

    protected override Symbol[] Inputs => [input.File, planFile, json, outputs, .. input.Flags];

    private static string Json(Verdict verdict, int vehicles) => JsonLayout.Text(new JsonObject
    {
        ["format"] = "ipdsp-check/1",
        ["valid"] = verdict.Undecided is null ? verdict.IsValid : null,
        ["undecided"] = verdict.Undecided,
        ["cost"] = verdict.Cost,
        ["vehicles"] = vehicles,
        ["faults"] = new JsonArray([.. verdict.Faults]),
    }.Optional("undecided"));

    private static IEnumerable<string> Text(Verdict verdict, Plan plan, Instance instance)
    {
        var figures = double.IsNaN(verdict.Cost) ? null : PlanSummary.Outcome(instance, verdict.Cost, plan);
        var aside = figures is null ? "" : $" ({figures})";
        yield return verdict.IsValid ? $"The plan is valid: {figures}."
            : verdict.Undecided is { } reason ? $"The plan is undecided{aside}. {reason}"
            : $"The plan is not valid{aside}. It has {Prose.Count(verdict.Faults.Count, "fault")}:";
        foreach (var fault in verdict.Faults.Take(MostFaults))
        {
            yield return $"  {Quote.Printable(fault)}";
        }

        if (verdict.Faults.Count > MostFaults)
        {
            yield return "  ... --json lists them all.";
        }
    }

    protected override int Run()
    {
        var file = InstanceArguments.Open(Value(planFile));
        var (instance, format) = input.Read(
            Parsed, Terminal.Setting, Cancellation, options => options with { KeepsDelivered = PlanInput.HasPast(file) });
        var files = new OutputFiles(Value(outputs) ?? [], "a plan", PlanOutput.Extensions, Error);
        files.Require(input.Paths(Parsed).Append(Value(planFile)));
        file.OnWarning = Error.WriteLine;
        var given = PlanInput.Read(file, instance, format);
        var (plan, verdict) = EditedPlan.Check(instance, given, Cancellation);
        var page = new PlanPage(instance,
            PlanOutput.ForPlanner(plan with { Cost = verdict.Cost }, instance, format))
        { Earlier = given.Unedited };
        var text = Text(verdict, plan, instance);
        if (given.Unedited is not null && verdict.IsValid)
        {
            var before = given.Unedited.Cost is { } cost
                ? $"Before the edit: {PlanSummary.Outcome(instance, cost, given.Unedited)}." : null;
            text = PlanSummary.Tables(page).Concat(text).Append(before).OfType<string>();
        }
        Output.Write(Value(json) ? Json(verdict, plan.CountVehicles()) : $"{string.Join('\n', text)}\n");
        if (verdict.Faults.Count > 0 && instance.MarginTaken > 0)
        {
            Error.WriteLine("Every shelf life and closing time here is shortened by the margin.");
        }

        bool IsValidWith(Rounding rounding) =>
            PlanInput.Read(file, instance.WithTravelTimes(Travel.Euclidean(rounding)), format).Check().IsValid;
        if (verdict.Faults.Count > 0 && instance.TravelTimes.IsWhole && plan.Cost is not null
            && Finer.Where(IsValidWith).Take(1).ToList() is [var fitting])
        {
            Error.WriteLine(
                $"This instance's distances are rounded. The plan is valid with --rounding {Choices.Rounding.WordFor(fitting)}.");
        }

        return verdict.IsValid ? files.Write(extension => PlanOutput.Render(page, format, extension)) ?? ExitCode.Done
            : verdict.Undecided is null ? ExitCode.Failed : ExitCode.Undecided;
    }
}
