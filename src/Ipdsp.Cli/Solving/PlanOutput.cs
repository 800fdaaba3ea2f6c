using System.Text;

namespace Ipdsp.Cli;

/// <summary>The forms in which --out saves a plan.</summary>
internal static class PlanOutput
{
    public static string[] Extensions { get; } = [".json", ".html", ".xlsx", ".csv", ".production.csv", ".sol"];

    /// <summary>Those that can say why there is no plan.</summary>
    public static string[] ShowReasons { get; } = [".json", ".html", ".xlsx"];

    /// <summary>A sheet's quantities change by the hour, so its plan records those that it was made for.</summary>
    public static Plan ForPlanner(Plan plan, Instance day, InstanceFormat format) =>
        format != InstanceFormat.Sheet || day.HasProducts
        ? plan : plan with { Demands = day.Customers.ToDictionary(order => order.Id, order => order.Demand) };

    public static byte[] Render(PlanPage page, InstanceFormat format, string extension) =>
        extension == ".xlsx" ? PlanWorkbook.Render(page) : Encoding.UTF8.GetBytes(extension switch
        {
            ".json" => PlanJson.Write(page.Plan, page.Instance.TimeUnit),
            ".sol" => SolutionFile.Write(page.Plan, page.Instance, format),
            ".csv" => PlanCsv.Stops(page),
            ".production.csv" => PlanCsv.Production(page),
            _ => page.Render(),
        });
}
