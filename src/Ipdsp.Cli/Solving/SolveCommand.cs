using System.CommandLine;
using System.Text;
using Ipdsp.Experiments;
using Ipdsp.Hosting;
using Ipdsp.Pipeline.Runners;
using Ipdsp.Reports;
using Ipdsp.Runner.Outside;
using Ipdsp.Solvers;

namespace Ipdsp.Cli.Solving;

internal sealed class SolveCommand
{
    private static readonly string[] Extensions = [".json", ".html", ".xlsx", ".csv", ".production.csv", ".sol"];
    private static readonly string[] ShowReasons = [".json", ".html", ".xlsx"];

    private readonly InstanceArguments input = new();
    private readonly MethodArguments method = new(new SolveOptions().TimeLimit, "The most time to spend; 10 by default.");
    private readonly Option<string> start = Flag.Text("--start", "An earlier plan to start from, as JSON or .sol.", "PLAN");
    private readonly SolversOption solvers = new();
    private readonly Option<bool> json = Flag.Switch("--json", "Prints the plan as JSON, and nothing else.");
    private readonly Option<bool> integration = Flag.Switch(
        "--value-of-integration", "Also plans production and delivery one after the other, each way within the same limit.");

    private readonly Option<string[]> outputs = OutputFiles.Option($"Saves the plan as {string.Join(", ", Extensions)}.");

    public static Command Create()
    {
        var solve = new SolveCommand();
        var command = new ToolCommand(
            "solve",
            "Plans one instance. Ctrl+C stops early, with the best plan so far.",
            "ipdsp solve monday.xlsx --out plan.xlsx",
            "ipdsp solve orders.csv --shelf-life 2h --capacity 150 --fixed-cost 50 --start-at 05:00 --out plan.html",
            "ipdsp solve instance.json --method ga --param population=1000 --time-limit 30 --json")
        {
            Appendix = MethodArguments.Help,
        };
        solve.method.AddTo(command);
        Array.ForEach<Option>([solve.start, solve.solvers, solve.json, solve.integration, solve.outputs], command.Options.Add);
        solve.input.AddTo(command);
        command.SetAction(solve.RunAsync);
        return command;
    }

    private static (Plan Plan, bool Failed) Solve(
        Instance instance, SolveOptions options, TextWriter error, CancellationToken cancellation)
    {
        using var progress = new CostTicker(error, Notation.Of(instance));
        return (Solver.Solve(instance, options with { Progress = progress.Report }, cancellation), false);
    }

    private static async Task<(Plan Plan, bool Failed)> SolveOutsideAsync(
        OutsideSolver solver, Instance instance, SolveOptions options, TextWriter error, CancellationToken cancellation)
    {
        var refusal = options.Start is not null ? "--start is not for an outside solver."
            : solver.ReadsVrplib ? VrplibWriter.Refusal(solver.Name, instance)
            : null;
        var record = refusal is not null ? throw new InputException(refusal) : await SingleRun.PerformAsync(
            solver, instance, options, HostSession.Settings(cores: 1), cancellation);
        if (record.Logs is not null)
        {
            var folder = Directory.CreateTempSubdirectory("ipdsp-logs-").FullName;
            LogFiles.Of(record).ForEach(log => File.WriteAllBytes(Path.Combine(folder, log.Name), log.Content));
            error.WriteLine($"The logs of {solver.Name} are in {folder}");
        }

        if (record.Trace is [.., var last] && last.Seconds > Deadline.Of(options.TimeLimit.TotalSeconds))
        {
            error.WriteLine($"This plan came after {last.Seconds:0.##} s, past the limit. In an experiment it would not count.");
        }

        return (record.ToPlan(instance, solver.Name, options.Seed), record.Status == RunStatus.Failed);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (output, error) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        var outside = method.ReadOutside(parsed, solvers.Find(parsed));
        var options = outside?.Options ?? method.Read(parsed);
        if (parsed.GetValue(integration) && outside is null && MethodDescription.Named(options.Method).IsSequential)
        {
            throw new InputException($"{integration.Name} needs a method that plans both together, such as auto or search.");
        }

        var (instance, format) = input.Read(parsed, cancellation: cancellation);
        var earlier = parsed.GetValue(start);
        var first = earlier is null ? null : PlanInput.Read(InstanceArguments.Open(earlier), instance, format).Plan;
        var files = new OutputFiles(parsed.GetValue(outputs), "a plan", Extensions, input.Paths(parsed));
        var (plan, failed) = outside is var (solver, _)
            ? await SolveOutsideAsync(solver, instance, options with { Start = first }, error, cancellation)
            : Solve(instance, options with { Start = first }, error, cancellation);
        if (failed && plan.Cost is null)
        {
            error.WriteLine($"{options.Method} failed. {Quote.Printable(plan.Reason ?? "")}");
            return ExitCode.Failed;
        }

        output.Write(parsed.GetValue(json) ? PlanJson.Write(plan, instance.TimeUnit) : PlanSummary.Of(instance, plan));
        if (parsed.GetValue(json) && plan.Reason is not null)
        {
            error.WriteLine(plan.Reason);
        }

        var fault = plan.Cost is not null ? files.Write(Render, error)
            : plan.Fallback is not null ? files.WritePartial(Render, error)
            : files.WriteNotices(Render, ShowReasons, error);
        if (parsed.GetValue(integration) && plan.Cost is not null)
        {
            (parsed.GetValue(json) ? error : output).Write(SequentialPlans.Beside(plan, instance, options, error, cancellation));
        }

        return fault ?? (failed ? ExitCode.Failed : ExitCode.Of(plan.Status));

        byte[] Render(string extension)
        {
            var page = new PlanPage(instance, plan) { Warnings = input.Warnings, Reading = input.Reading };
            return extension == ".xlsx" ? PlanWorkbook.Render(page) : Encoding.UTF8.GetBytes(extension switch
            {
                ".json" => PlanJson.Write(plan, instance.TimeUnit),
                ".sol" => SolutionFile.Write(plan, instance, format),
                ".csv" => PlanCsv.Stops(page),
                ".production.csv" => PlanCsv.Production(page),
                _ => page.Render(),
            });
        }
    }
}
