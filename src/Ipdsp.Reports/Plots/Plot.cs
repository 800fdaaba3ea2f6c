using System.Xml.Linq;

namespace Ipdsp.Reports;

/// <summary>A finished plot, as SVG that serves both as a file and inside a page.</summary>
/// <param name="Name">Safe as a file name, and unique on its page.</param>
internal sealed record Plot(string Name, string Title, string Svg)
{
    /// <summary>Narrow enough to stay legible on a phone, and to stand two abreast on a desk or on paper.</summary>
    public const int Width = 440;

    /// <param name="height">By default, that of <see cref="HeightWithLegend"/>.</param>
    public static Plot Of(string name, string title, PlotModel model, double? height = null, double width = Width)
    {
        height ??= HeightWithLegend(model);
        var drawing = SvgExporter.ExportToString(
            model, width, height.Value, isDocument: false, new TextMeasurer(), useVerticalTextAlignmentWorkaround: true);
        if (model.GetLastPlotException() is { } fault)
        {
            throw new InvalidOperationException($"The plot \"{title}\" could not be drawn.", fault);
        }

        var svg = XElement.Parse(drawing);
        svg.SetAttributeValue("viewBox", Invariant($"0 0 {width} {height}"));
        svg.SetAttributeValue("role", "img");
        svg.AddFirst(new XElement(svg.Name.Namespace + "title", Chart.Legible(title)));

        // OxyPlot numbers its clip paths from 1 in every plot, and a page holds many.
        foreach (var link in svg.Descendants().Attributes().Where(link => link.Name == "id" || link.Name == "clip-path"))
        {
            link.Value = link.Value.Replace("clipPath", $"{name}-clip", StringComparison.Ordinal);
        }

        return new Plot(name, title, svg.ToString(SaveOptions.DisableFormatting));
    }

    /// <summary>Enough for the legend not to squeeze the data.</summary>
    public static double HeightWithLegend(PlotModel model, double plotArea = 220) => plotArea + 75 + (18 * Math.Ceiling(
        model.Series.Where(series => series.Title is not null)
            .Sum(series => 50 + (6.5 * Math.Min(series.Title.Length, Chart.LongestLabel))) / 330));
}
