using System.CommandLine;
using Ipdsp.Reports;
using static Ipdsp.Core.Formats.JsonText;

namespace Ipdsp.Cli;

internal sealed class NslCommand
{
    private readonly InstanceArguments input = new();
    private readonly Option<Duration?> travel =
        Flag.Time("--travel-time", "Without an instance: the mean from plant to customer.");
    private readonly Option<Duration?> processing = Flag.Time("--processing-time", "Without an instance: the mean of an order.");
    private readonly Option<bool> table = Flag.Switch("--table", "Works out the paper's Table 3, of earlier studies.");
    private readonly Option<bool> json = Flag.Switch("--json", "Prints the figures as JSON.");

    public static Command Create()
    {
        var nsl = new NslCommand();
        var command = new ToolCommand(
            "nsl",
            "Works out the normalised shelf life (the paper's Equations 28 and 29), and says whether it is short or long.",
            "ipdsp nsl instance.json",
            "ipdsp nsl --shelf-life 112.5 --travel-time 39 --processing-time 37.5",
            "ipdsp nsl --table")
        {
            nsl.travel,
            nsl.processing,
            nsl.table,
            nsl.json,
        };
        nsl.input.File.Arity = ArgumentArity.ZeroOrOne;
        nsl.input.AddTo(command);
        command.SetAction(nsl.Run);
        return command;
    }

    private static string Json(NormalisedShelfLife life, Instance? instance) => Document(Present(
        ("format", Of("ipdsp-nsl/1")),
        ("nsl", Finite(life.FromProductionStart)),
        ("nslFromProductionEnd", Finite(life.FromProductionEnd)),
        ("nominalNsl", Optional(instance?.NominalNsl)),
        ("class", Of(ShelfLifeLiterature.Classify(life.FromProductionStart))),
        ("shelfLife", Finite(life.ShelfLife)),
        ("meanTravelTime", Of(life.MeanTravelTime)),
        ("meanProcessingTime", Of(life.MeanProcessingTime))));

    private static string Finite(double value) => Of(double.IsFinite(value) ? value : null);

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

    private void Run(ParseResult parsed)
    {
        var output = parsed.InvocationConfiguration.Output;
        if (parsed.GetValue(table))
        {
            output.WriteLine(TerminalTable.Of(ShelfLifeLiterature.Table()));
            return;
        }

        var instance = parsed.GetValue(input.File) is null ? null : Read(parsed);
        var life = instance is null ? FromMeans(parsed) : NormalisedShelfLife.Of(instance);
        output.Write(parsed.GetValue(json) ? Json(life, instance) : $"{string.Join('\n', Text(life, instance))}\n");
    }

    // The vehicles play no part, so a sheet need not say what they hold.
    private Instance Read(ParseResult parsed) => (parsed.GetValue(travel) ?? parsed.GetValue(processing)) is null
        ? input.Read(parsed, options => options with { Capacity = options.Capacity ?? 0 }).Instance
        : throw new InputException("An instance has mean times of its own. Give the instance or the times, not both.");

    private NormalisedShelfLife FromMeans(ParseResult parsed) =>
        (input.Options(parsed).ShelfLife, parsed.GetValue(travel)) is ({ } life, { Value: > 0 } time)
            ? new NormalisedShelfLife(life, time.Value, parsed.GetValue(processing)?.Value ?? 0)
            : throw new InputException("Give an instance, or --shelf-life and a --travel-time above 0, or --table.");
}
