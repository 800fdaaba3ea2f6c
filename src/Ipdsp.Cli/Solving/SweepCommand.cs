using System.Text.Json.Nodes;

namespace Ipdsp.Cli.Solving;

internal sealed class SweepCommand() : Subcommand(
    "sweep",
    "Shows cost, vehicles and left-out orders with another shelf life, fleet, oven, shift, width of windows or demand.",
    "ipdsp sweep monday.xlsx --vary vehicles=Van --out vans.html",
    "ipdsp sweep orders.csv --capacity 150 --fixed-cost 50 --out sweep.html",
    "ipdsp sweep instance.json --from 2h --to 6h --points 5")
{
    private const int StandardPoints = 9;

    private static readonly string[] Extensions = [".html", ".svg", ".csv", ".json"];

    private readonly InstanceArguments input = new();
    private readonly MethodArguments method = new(TimeSpan.FromSeconds(3), "The most time for each solve; 3 by default.");
    private readonly Option<string> vary = Flag.Text(
        "--vary", "What to vary; shelf-life by default. Add =NAME for one type of vehicle or line.",
            string.Join('|', Variations.Words));

    private readonly Option<int?> points = Flag.Whole("--points", "How many values to try; 9 by default.", least: 2, most: 200);
    private readonly Option<string> from = Flag.Text("--from",
        "The least to try: a duration, a count, a time or a percentage.", "VALUE");
    private readonly Option<string> to = Flag.Text("--to", "The most to try.", "VALUE");
    private readonly Option<bool> json = Flag.Switch("--json", "Prints the result as JSON.");
    private readonly Option<string[]> outputs =
        Flag.Repeated("--out", "Saves a page (.html), the plot (.svg) or the table (.csv, .json).", "FILE");

    protected override Symbol[] Inputs => [input.File, vary, points, from, to, json, outputs, .. method.Flags, .. input.Flags];

    protected override IEnumerable<string> Appendix => MethodArguments.Help();

    private static string Status(SweepPoint point) => Choices.Status.WordFor(point switch
    {
        { Cost: null } => point.Proven ? PlanStatus.Infeasible : PlanStatus.NoSolution,
        _ => point.Proven ? PlanStatus.Optimal : PlanStatus.Feasible,
    });

    private static string Csv(SweepResult result, Notation notation) =>
        "shelf_life,status,cost,vehicles\n" + string.Concat(result.Points.Select(point =>
            $"{point.ShelfLife},{Status(point)},{(notation.IsMoney ? $"{point.Cost:0.00}" : $"{point.Cost}")}," +
            $"{point.Vehicles}\n"));

    private static string Json(SweepResult result, ShelfLifeSweep sweep) => JsonLayout.Text(new JsonObject
    {
        ["format"] = "ipdsp-sweep/1",
        ["instance"] = result.Instance,
        ["timeUnit"] = result.TimeUnit,
        ["leastFeasible"] = new JsonObject { ["shelfLife"] = result.LeastFeasible, ["proven"] = sweep.IsLeastProven() },
        ["saturation"] = new JsonObject { ["shelfLife"] = result.Saturation, ["proven"] = sweep.IsSaturationProven() },
        ["points"] = new JsonArray([.. result.Points.Select(Json)]),
    }.Optional("timeUnit"));

    private static JsonObject Json(SweepPoint point) => new()
    {
        ["shelfLife"] = point.ShelfLife,
        ["status"] = Status(point),
        ["cost"] = point.Cost,
        ["vehicles"] = point.Vehicles,
    };

    private static string Progress(double life, Plan plan, Notation notation) =>
        $"shelf life {(double.IsFinite(life) ? Figure.Of(life) : "unlimited")}: {Choices.Status.WordFor(plan.Status)}" +
        (plan.Cost is { } cost ? $", cost {CostTicker.Brief(cost, notation)}" : "");

    protected override int Run()
    {
        var (options, varied) = (method.Read(Parsed, listed: []).Options, Value(vary) ?? Variations.ShelfLife);
        if (varied == Variations.ShelfLife && Duration.Parse(Value(from) ?? "")?.Value > Duration.Parse(Value(to) ?? "")?.Value)
        {
            throw new InputException("--from must not be above --to.");
        }
        var (instance, _) = input.Read(Parsed, Terminal.Setting, Cancellation);
        var files = new OutputFiles(Value(outputs) ?? [], "a sweep", Extensions, Error);
        files.Require(input.Paths(Parsed));
        if (!instance.IsWorkingDay && varied == Variations.ShelfLife)
        {
            return BetweenThresholds(instance, options, files);
        }

        var variation = Variations.Of(instance, varied, Value(from));
        var result = new WhatIf(instance, variation, options, Cancellation).Run(
            Value(points) ?? StandardPoints, Value(from), Value(to),
            point => Error.WriteLine(WhatIfOutput.Progress(point, variation, Notation.Of(instance))));
        Output.Write(WhatIfOutput.Render(result, varied, Value(json) ? ".json" : ""));
        return files.Write(extension => Encoding.UTF8.GetBytes(WhatIfOutput.Render(result, varied, extension))) ?? ExitCode.Done;
    }

    // In the paper's model, the least shelf life that has a plan and the most that helps can be found.
    private int BetweenThresholds(Instance instance, SolveOptions options, OutputFiles files)
    {
        double? Typed(Option<string> option) =>
            Value(option) is { } text ? TypedMoment.Length(option.Name, text, instance) : null;
        var (first, last) = (Typed(from), Typed(to));
        var notation = Notation.Of(instance);
        var sweep =
            new ShelfLifeSweep(instance, options, (life, plan) => Error.WriteLine(Progress(life, plan, notation)), Cancellation);
        if (sweep.SolveUnlimited() is { Cost: null } none)
        {
            Error.WriteLine($"There is no plan even without a shelf life. {none.Reason}".TrimEnd());
            return ExitCode.Of(none.Status);
        }

        var result = sweep.Run(Value(points) ?? StandardPoints, first, last);
        var title = $"What shelf life costs: {Quote.Printable(instance.Name)}";
        Output.Write(Value(json)
            ? Json(result, sweep)
            : $"{TerminalTable.Of(SweepPage.Table(result) with { Title = title, Caption = result.Note ?? "" })}\n");
        return files.Write(extension => Encoding.UTF8.GetBytes(Render(extension))) ?? ExitCode.Done;

        string Render(string extension) => extension switch
        {
            ".json" => Json(result, sweep),
            ".csv" => Csv(result, notation),
            ".svg" => SweepPage.Svg(result),
            _ => SweepPage.Render(result),
        };
    }
}
