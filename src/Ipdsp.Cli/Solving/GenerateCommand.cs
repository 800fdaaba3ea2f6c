namespace Ipdsp.Cli.Solving;

internal sealed class GenerateCommand : Subcommand
{
    // Up to here the truncated distances are spelt out, so that any program can read them; beyond, the file states the rule.
    private const int MostWithMatrix = 1000;

    private readonly Option<int?> customers =
        Flag.Whole("--customers", "How many, up to 10,000.", least: 1, most: Limits.Customers);
    private readonly Option<double?> nsl =
        Flag.Positive("--nsl", "The normalised shelf life; the paper has 1.55, 4.56 and 10.", "X");
    private readonly Option<Trade?> trade =
        Flag.Choice("--trade", "In place of --nsl: draws a working day of this trade.", Choices.Trade);
    private readonly Option<int?> seed =
        Flag.Whole("--seed", "1 by default; the paper has 100, 781, 1663, 2219 and 2873.", least: int.MinValue);
    private readonly Option<bool> asDrawn =
        Flag.Switch("--as-drawn", "Leaves customers that cannot be served fresh where they fell.");

    public GenerateCommand()
        : base(
            "generate",
            "Draws an instance by the paper's recipe, or a working day by ours, and prints it as JSON.",
            "ipdsp generate --customers 30 --nsl 4.56 --seed 100 > instance.json",
            "ipdsp generate --customers 200 --trade bakery --seed 1 > day.json") => customers.Required = true;

    protected override Symbol[] Inputs => [customers, nsl, trade, seed, asDrawn];

    protected override int Run()
    {
        var (count, from) = (Value(customers)!.Value, Value(seed) ?? 1);
        var instance = (Value(nsl), Value(trade), Value(asDrawn)) switch
        {
            ({ } life, null, var leave) => InstanceGenerator.Generate(count, life, from, leave, Error.WriteLine),
            (null, { } kind, false) => DayGenerator.Generate(kind, count, from),
            (null, null, _) => throw new InputException("Give --nsl for the paper's recipe, or --trade for a working day."),
            _ => throw new InputException("--nsl and --as-drawn are for the paper's recipe, and do not go with --trade."),
        };
        using var text = new StringWriter();
        InstanceJsonWriter.Write(instance, text, asMatrix: Value(nsl) is not null && count <= MostWithMatrix);
        Output.Write(text.ToString());
        return ExitCode.Done;
    }
}
