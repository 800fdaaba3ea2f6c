using System.Text.Json.Nodes;

namespace Ipdsp.Cli.Solving;

internal sealed class NslCommand() : Subcommand(
    "nsl",
    "Works out the normalised shelf life (the paper's Equations 28 and 29), and says whether it is short or long.",
    "ipdsp nsl instance.json",
    "ipdsp nsl --shelf-life 112.5 --travel-time 39 --processing-time 37.5",
    "ipdsp nsl --table")
{
    private readonly InstanceArguments input = new() { File = { Arity = ArgumentArity.ZeroOrOne } };
    private readonly Option<Duration?> travel =
        Flag.Time("--travel-time", "Without an instance: the mean from plant to customer.");
    private readonly Option<Duration?> processing = Flag.Time("--processing-time", "Without an instance: the mean of an order.");
    private readonly Option<bool> table = Flag.Switch("--table", "Works out the paper's Table 3, of earlier studies.");
    private readonly Option<bool> json = Flag.Switch("--json", "Prints the figures as JSON.");

    protected override Symbol[] Inputs => [input.File, travel, processing, table, json, .. input.Flags];

    private static string Json(NormalisedShelfLife life, Instance? instance) => JsonLayout.Text(new JsonObject
    {
        ["format"] = "ipdsp-nsl/1",
        ["nsl"] = life.FromProductionStart,
        ["nslFromProductionEnd"] = life.FromProductionEnd,
        ["nominalNsl"] = instance?.NominalNsl,
        ["class"] = ShelfLifeLiterature.Classify(life.FromProductionStart),
        ["shelfLife"] = life.ShelfLife,
        ["meanTravelTime"] = life.MeanTravelTime,
        ["meanProcessingTime"] = life.MeanProcessingTime,
    }.Optional("nominalNsl"));

    private static IEnumerable<string> Text(NormalisedShelfLife life, Instance? instance)
    {
        var unit = instance?.TimeUnit is { } name ? $" {Quote.Printable(name)}" : "";
        var word = ShelfLifeLiterature.Classify(life.FromProductionStart);
        yield return $"Normalised shelf life: {Ratio(life.FromProductionStart)} ({word})";
        yield return $"  Equation 29, ageing from the start of production: {Ratio(life.FromProductionStart)}";
        yield return $"  Equation 28, ageing from its end:                 {Ratio(life.FromProductionEnd)}";
        yield return $"  Shelf life {(double.IsFinite(life.ShelfLife) ? Figure.Of(life.ShelfLife) + unit : "unlimited")}, " +
            $"mean travel time {Figure.Of(life.MeanTravelTime)}{unit}, " +
            $"mean processing time {Figure.Of(life.MeanProcessingTime)}{unit}";
        if (instance?.NominalNsl is { } nominal)
        {
            yield return $"Generated for a nominal {Figure.Of(nominal)}: the recipe rounds the mean processing time down.";
        }

        yield return ShelfLifeLiterature.Comparison();

        static string Ratio(double value) => double.IsFinite(value) ? $"{value:0.####}" : "unlimited";
    }

    protected override int Run()
    {
        if (Value(table))
        {
            Output.WriteLine(TerminalTable.Of(ShelfLifeLiterature.Table()));
            return ExitCode.Done;
        }

        var instance = Value(input.File) is null ? null : Read();
        var life = instance is null ? FromMeans() : NormalisedShelfLife.Of(instance);
        Output.Write(Value(json) ? Json(life, instance) : $"{string.Join('\n', Text(life, instance))}\n");
        return ExitCode.Done;
    }

    // The vehicles play no part, so a sheet need not say what they hold.
    private Instance Read() => (Value(travel) ?? Value(processing)) is null
        ? input.Read(
            Parsed, Terminal.Setting, Cancellation, options => options with { Capacity = options.Capacity ?? 0 }).Instance
        : throw new InputException("An instance has mean times of its own. Give the instance or the times, not both.");

    private NormalisedShelfLife FromMeans() =>
        (input.Options(Parsed).ShelfLife, Value(travel)) is ({ } life, { Value: > 0 } time)
            ? new NormalisedShelfLife(life, time.Value, Value(processing)?.Value ?? 0)
            : throw new InputException("Give an instance, or --shelf-life and a --travel-time above 0, or --table.");
}
