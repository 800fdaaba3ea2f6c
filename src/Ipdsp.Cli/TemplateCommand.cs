using System.CommandLine;
using Ipdsp.Reports;

namespace Ipdsp.Cli;

internal static class TemplateCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "Where to write it.", DefaultValueFactory = _ => "orders.xlsx" };
        var command = new ToolCommand(
            "template",
            "Writes a workbook with an example's orders, vehicles and settings, to be replaced with your own.",
            "ipdsp template monday.xlsx")
        {
            file,
        };
        command.SetAction(parsed =>
        {
            var path = parsed.GetValue(file)!;
            if (File.Exists(path))
            {
                throw new InputException($"{path}: This file exists, and may hold your orders. Choose another name.");
            }

            if (!new OutputFiles([path], [".xlsx"], inputs: []).Write(_ => PlannerTemplate.Render(), TextWriter.Null))
            {
                throw new InputException($"{path}: The file cannot be written.");
            }

            parsed.InvocationConfiguration.Output.WriteLine(
                $"Wrote {path}. Put in your own day, and plan it with:\n  ipdsp solve {Quote.ForShell(path)} --out plan.xlsx");
        });
        return command;
    }
}
