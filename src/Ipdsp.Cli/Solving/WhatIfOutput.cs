using System.Text.Json.Nodes;
using Ipdsp.Cli.Solving;

namespace Ipdsp.Cli;

/// <summary>The forms in which sweep gives what it has found for a day.</summary>
internal static class WhatIfOutput
{
    public static string Progress(WhatIfPoint point, Variation variation, Notation notation) =>
        $"{Quote.Printable(variation.Heading)} {variation.Show(point.Value)}: "
        + (point.Cost is { } cost ? $"cost {CostTicker.Brief(cost, notation)}"
            : $"{Prose.Count(point.LeftOut, "order")} left out");

    /// <param name="extension">Empty for the terminal.</param>
    public static string Render(WhatIfResult result, string varied, string extension) => extension switch
    {
        ".json" => JsonLayout.Text(new JsonObject
        {
            ["format"] = "ipdsp-what-if/1",
            ["instance"] = result.Day.Name,
            ["vary"] = varied,
            ["today"] = result.Variation.Today,
            ["points"] = new JsonArray([.. result.Points.Select(Json)]),
        }),
        ".csv" => "value,status,cost,vehicles,left_out,skipped\n" + string.Concat(result.Points.Select(point =>
            $"{point.Value},{Choices.Status.WordFor(point.Status)},{point.Cost},"
            + $"{point.Vehicles},{point.LeftOut},{point.Skipped}\n")),
        ".svg" => WhatIfPage.Svg(result),
        ".html" => WhatIfPage.Render(result),
        _ => TerminalTable.Of(
            WhatIfPage.Table(result) with { Title = $"What if: {Quote.Printable(result.Day.Name)}", Caption = WhatIfPage.Note })
                + "\n",
    };

    private static JsonObject Json(WhatIfPoint point) => new()
    {
        ["value"] = point.Value,
        ["status"] = Choices.Status.WordFor(point.Status),
        ["cost"] = point.Cost,
        ["vehicles"] = point.Vehicles,
        ["leftOut"] = point.LeftOut,
        ["skipped"] = point.Skipped,
    };
}
