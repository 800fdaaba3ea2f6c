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
        var seed = Flag.Whole("--seed", "The paper has 100, 781, 1663, 2219 and 2873.", least: int.MinValue);
        var asDrawn = Flag.Switch("--as-drawn", "Leaves customers that cannot be served fresh where they fell.");
        customers.Required = nsl.Required = seed.Required = true;
        var command = new ToolCommand(
            "generate",
            "Draws an instance by the paper's recipe, and prints it as JSON.",
            "ipdsp generate --customers 30 --nsl 4.56 --seed 100 > instance.json")
        {
            customers,
            nsl,
            seed,
            asDrawn,
        };
        command.SetAction(parsed =>
        {
            var instance = InstanceGenerator.Generate(
                parsed.GetValue(customers)!.Value,
                parsed.GetValue(nsl)!.Value,
                parsed.GetValue(seed)!.Value,
                parsed.GetValue(asDrawn),
                parsed.InvocationConfiguration.Error.WriteLine);
            using var text = new StringWriter();
            InstanceJsonWriter.Write(instance, text, asMatrix: instance.Customers.Count <= MostWithMatrix);
            parsed.InvocationConfiguration.Output.Write(text.ToString());
        });
        return command;
    }
}
