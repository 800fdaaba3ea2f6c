using Ipdsp.Pipeline.Runners;
using Ipdsp.Runner.Outside;

namespace Ipdsp.Cli.Solving;

internal sealed class SolveCommand() : Subcommand(
    "solve",
    "Plans one instance. Ctrl+C stops early, with the best plan so far.",
    "ipdsp solve monday.xlsx --out plan.xlsx",
    "ipdsp solve monday.xlsx --start plan.xlsx --now 07:30 --lose \"Van 2\" --out again.xlsx",
    "ipdsp solve orders.csv --shelf-life 2h --capacity 150 --fixed-cost 50 --start-at 05:00 --out plan.html",
    "ipdsp solve instance.json --method ga --param population=1000 --time-limit 30 --json")
{
    private readonly InstanceArguments input = new();
    private readonly MethodArguments method = new(new SolveOptions().TimeLimit,
        "The most time to spend; 10 by default, and less to plan again.");
    private readonly StartArguments start = new();
    private readonly Option<string> solvers = Flag.Solvers();
    private readonly Option<bool> json = Flag.Switch("--json", "Prints the plan as JSON, and nothing else.");
    private readonly Option<bool> integration = Flag.Switch(
        "--value-of-integration", "Also plans production and delivery one after the other, each way within the same limit.");

    private readonly Option<string[]> outputs =
        Flag.Repeated("--out", $"Saves the plan as {string.Join(", ", PlanOutput.Extensions)}.", "FILE");

    protected override Symbol[] Inputs =>
        [input.File, .. method.Flags, .. start.Flags, solvers, json, integration, outputs, .. input.Flags];

    protected override IEnumerable<string> Appendix => MethodArguments.Help();

    private async Task<(Plan Plan, bool Failed)> SolveOutsideAsync(OutsideSolver solver, Instance instance, SolveOptions options)
    {
        var refusal = options.Start is not null ? "--start is not for an outside solver."
            : solver.ReadsVrplib ? VrplibWriter.Refusal(solver.Name, instance)
            : null;
        var record = refusal is not null ? throw new InputException(refusal) : await SingleRun.PerformAsync(
            solver, instance, options, Settings(cores: 1), Cancellation);
        if (record.Logs is not null)
        {
            var folder = Directory.CreateTempSubdirectory("ipdsp-logs-").FullName;
            LogFiles.Of(record).ForEach(log => File.WriteAllBytes(Path.Combine(folder, log.Name), log.Content));
            Error.WriteLine($"The logs of {solver.Name} are in {folder}");
        }

        if (record.Trace is [.., var last] && last.Seconds > Deadline.Of(options.TimeLimit.TotalSeconds))
        {
            Error.WriteLine($"This plan came after {last.Seconds:0.##} s, past the limit. In an experiment it would not count.");
        }

        return (record.ToPlan(instance, solver.Name, options.Seed), record.Status == RunStatus.Failed);
    }

    protected override async Task<int> RunAsync()
    {
        var (options, outside) = method.Read(Parsed, SolverList.Read(ListOf(solvers)));
        if (Value(integration) && outside is null && MethodDescription.Named(options.Method).IsSequential)
        {
            throw new InputException($"{integration.Name} needs a method that plans both together, such as auto or search.");
        }

        var (path, again) = (start.Path(Parsed), start.Read(Parsed));
        var file = path is null ? null : InstanceArguments.Open(path);
        var (instance, format) = input.Read(Parsed, Terminal.Setting, Cancellation,
            given => given with { KeepsDelivered = again.Now is not null || (file is not null && PlanInput.HasPast(file)) });
        var earlier = file is null ? null : PlanInput.Read(file, instance, format);
        if (earlier is not null)
        {
            (instance, options) = (again with { IsForSheet = format == InstanceFormat.Sheet })
                .Apply(instance, earlier, options, Error.WriteLine, Cancellation);
        }
        else if (input.Options(Parsed).Usual is { } usual && usual != "-" && options.Method is "auto" or "search")
        {
            // The rounds are easier to keep than to find again.
            var given = PlanInput.Read(InstanceArguments.Open(usual), instance, format).Plan;
            options = options with { Start = (given.Fallback ?? given) with { Now = null, Downtimes = [] } };
        }

        if (options.PlansAgain && Value(integration))
        {
            throw new InputException($"{integration.Name} is for a whole day, and not for one that is planned again.");
        }

        var before = options.PlansAgain || earlier?.Unedited is not null ? earlier!.Unedited ?? earlier.Plan : null;
        options = options.PlansAgain && !method.IsLimited(Parsed) ? Replanning.Prompt(options, instance) : options;
        var files = new OutputFiles(Value(outputs) ?? [], "a plan", PlanOutput.Extensions, Error);
        files.Require(input.Paths(Parsed).Concat(before is null ? [] : [path!]));
        var (plan, failed) = outside is null
            ? (new CostTicker(Error, Notation.Of(instance)).Solve(instance, options, Cancellation), false)
            : await SolveOutsideAsync(outside, instance, options);
        plan = PlanOutput.ForPlanner(plan, instance, format);
        if (failed && plan.Cost is null)
        {
            Error.WriteLine($"{options.Method} failed. {Quote.Printable(plan.Reason ?? "")}");
            return ExitCode.Failed;
        }

        Output.Write(Value(json) ? PlanJson.Write(plan, instance.TimeUnit)
            : PlanSummary.Of(new(instance, plan) { Earlier = before }));
        if (Value(json) && plan.Reason is not null)
        {
            Error.WriteLine(plan.Reason);
        }

        var fault = plan.Cost is not null ? files.Write(Render)
            : plan.Fallback is not null ? files.WritePartial(Render)
            : files.WriteNotices(Render, PlanOutput.ShowReasons);
        if (Value(integration) && plan.Cost is not null)
        {
            (Value(json) ? Error : Output).Write(SequentialPlans.Beside(plan, instance, options, Error, Cancellation));
        }

        return fault ?? (failed ? ExitCode.Failed : ExitCode.Of(plan.Status));

        byte[] Render(string extension)
        {
            var page = new PlanPage(instance, plan)
            {
                Earlier = before,
                Warnings = input.Warnings,
                Reading = input.Reading,

                // A plan that was stopped early is saved without waiting for a server.
                Roads = input.Server is { } server && instance.TravelTimes.IsMatrix && !Cancellation.IsCancellationRequested
                    ? RoadArguments.Courses(server with { Cancellation = default }, Error)
                    : null,
            };
            return PlanOutput.Render(page, format, extension);
        }
    }
}
