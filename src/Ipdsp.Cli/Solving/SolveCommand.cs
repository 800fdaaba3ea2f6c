using System.CommandLine;
using System.Globalization;
using Ipdsp.Core.Formats.Sheets;
using Ipdsp.Reports;
using Ipdsp.Solvers;

namespace Ipdsp.Cli.Solving;

internal sealed class SolveCommand
{
    private static readonly string[] ClockFormats = ["H:mm", "H:mm:ss", "H.mm", "h:mmtt", "h:mm tt", "htt"];

    private readonly InstanceArguments input = new();
    private readonly MethodArguments method = new(new SolveOptions().TimeLimit, "The most time to spend; 10 by default.");
    private readonly Option<string> start = Flag.Text("--start", "An earlier plan to start from, as JSON or .sol.", "PLAN");
    private readonly Option<bool> json = Flag.Switch("--json", "Prints the plan as JSON, and nothing else.");
    private readonly Option<string[]> outputs = OutputFiles.Option("Saves the plan as .json, .html, .csv or .sol.");

    private readonly Option<TimeOnly?> startAt = Flag.Of(
        "--start-at",
        "When production starts; the plan then shows clock times.",
        "HH:MM",
        "must be a time of day such as 05:00",
        text => TimeOnly.TryParseExact(text, ClockFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? time
            : default(TimeOnly?));

    public static Command Create()
    {
        var solve = new SolveCommand();
        var command = new ToolCommand(
            "solve",
            "Plans one instance. Ctrl+C stops early, with the best plan so far.",
            "ipdsp solve orders.csv --shelf-life 2h --capacity 150 --fixed-cost 50 --start-at 05:00 --out plan.html",
            "ipdsp solve instance.json --method ga --param population=1000 --time-limit 30 --json")
        {
            Appendix = MethodArguments.Help,
        };
        solve.method.AddTo(command);
        Array.ForEach<Option>([solve.start, solve.json, solve.outputs, solve.startAt], command.Options.Add);
        solve.input.AddTo(command);
        command.SetAction((parsed, cancellation) => Task.FromResult(solve.Run(parsed, cancellation)));
        return command;
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        var (output, error) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        var options = method.Read(parsed);
        var (instance, format) = input.Read(parsed);
        var (earlier, clock) = (parsed.GetValue(start), parsed.GetValue(startAt));
        if (clock is not null && instance.TimeUnit is not (null or "s" or "min" or "h"))
        {
            throw new InputException(
                $"--start-at needs times in s, min or h, but the instance's are in {Quote.Of(instance.TimeUnit)}.");
        }

        var first = earlier is null ? null : PlanInput.Read(InstanceArguments.Open(earlier), instance, format);
        var files = new OutputFiles(parsed.GetValue(outputs), [".json", ".html", ".csv", ".sol"], input.Paths(parsed));

        Plan plan;
        using (var progress = new CostTicker(error))
        {
            plan = Solver.Solve(instance, options with { Start = first, Progress = progress.Report }, cancellation);
        }

        output.Write(parsed.GetValue(json) ? Render(".json") : PlanSummary.Of(instance, plan, clock));
        if (parsed.GetValue(json) && plan.Reason is not null)
        {
            error.WriteLine(plan.Reason);
        }

        if (plan.Cost is null && earlier is not null
            && (parsed.GetValue(outputs) ?? []).Any(path => OutputFiles.IsSameFile(path, earlier)))
        {
            error.WriteLine($"There is no plan to save, so {earlier} is left as it was.");
            return ExitCode.Of(plan.Status);
        }

        return files.Write(Render, error) ? ExitCode.Of(plan.Status) : ExitCode.BadInput;

        string Render(string extension) => extension switch
        {
            ".json" => PlanJson.Write(plan, instance.TimeUnit),
            ".sol" => SolutionFile.Write(plan, instance, format),
            ".csv" => PlanCsv.Render(instance, plan, clock),
            _ => PlanPage.Render(instance, plan, clock),
        };
    }
}
