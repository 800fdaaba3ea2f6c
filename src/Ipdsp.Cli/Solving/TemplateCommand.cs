namespace Ipdsp.Cli.Solving;

internal sealed class TemplateCommand() : Subcommand(
    "template",
    "Writes a workbook with an example's orders, vehicles and settings, to be replaced with your own.",
    "ipdsp template monday.xlsx")
{
    private readonly Argument<string> file =
        new("FILE") { Description = "Where to write it.", DefaultValueFactory = _ => "orders.xlsx" };

    protected override Symbol[] Inputs => [file];

    protected override int Run()
    {
        var path = Value(file);
        if (!path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"{Quote.Of(path)}: The name must end in .xlsx.");
        }

        OwnFiles.Beside(path, "a workbook for your orders").Write(path, PlannerTemplate.Render());
        Output.WriteLine(
            $"Wrote {path}. Put in your own day, and plan it with:\n  ipdsp solve {Quote.ForShell(path)} --out plan.xlsx");
        return ExitCode.Done;
    }
}
