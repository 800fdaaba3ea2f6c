using System.CommandLine;

namespace Ipdsp.Cli;

internal static class GenerateCommand
{
    // Up to here the truncated distances are spelt out, so that any program can read them; beyond, the file states the rule.
    private const int MostWithMatrix = 1000;

    public static Command Create()
    {
        var customers = Flag.Whole("--customers", "How many, up to 10,000.", least: 1, most: Limits.Customers);
        var nsl = Flag.Positive("--nsl", "The normalised shelf life; the paper has 1.55, 4.56 and 10.", "X");
        var seed = Flag.Whole("--seed", "1 by default; the paper has 100, 781, 1663, 2219 and 2873.", least: int.MinValue);
        var asDrawn = Flag.Switch("--as-drawn", "Leaves customers that cannot be served fresh where they fell.");
        var trade = Flag.Choice("--trade", "In place of --nsl: draws a working day of this trade.", Choices.Trade);
        customers.Required = true;
        var command = new ToolCommand(
            "generate",
            "Draws an instance by the paper's recipe, or a working day by ours, and prints it as JSON.",
            "ipdsp generate --customers 30 --nsl 4.56 --seed 100 > instance.json",
            "ipdsp generate --customers 200 --trade bakery --seed 1 > day.json")
        {
            customers,
            nsl,
            trade,
            seed,
            asDrawn,
        };
        command.SetAction(parsed =>
        {
            var (count, from) = (parsed.GetValue(customers)!.Value, parsed.GetValue(seed) ?? 1);
            var instance = (parsed.GetValue(nsl), parsed.GetValue(trade), parsed.GetValue(asDrawn)) switch
            {
                ({ } life, null, var leave) =>
                    InstanceGenerator.Generate(count, life, from, leave, parsed.InvocationConfiguration.Error.WriteLine),
                (null, { } kind, false) => DayGenerator.Generate(kind, count, from),
                (null, null, _) => throw new InputException("Give --nsl for the paper's recipe, or --trade for a working day."),
                _ => throw new InputException("--nsl and --as-drawn are for the paper's recipe, and do not go with --trade."),
            };
            using var text = new StringWriter();
            InstanceJsonWriter.Write(instance, text, asMatrix: !instance.IsWorkingDay && count <= MostWithMatrix);
            parsed.InvocationConfiguration.Output.Write(text.ToString());
        });
        return command;
    }
}
