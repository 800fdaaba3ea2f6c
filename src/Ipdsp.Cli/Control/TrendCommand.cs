using System.CommandLine;
using System.Text;
using Ipdsp.Hosting;
using Ipdsp.Pipeline;
using Ipdsp.Reports;

namespace Ipdsp.Cli.Control;

internal sealed class TrendCommand : ScheduleCommand
{
    private const int UsualNights = 90;

    private readonly Option<string> outFile = Flag.Text("--out", "The page. [default: SCHEDULE-trend.html]", "FILE");
    private readonly Option<int?> last =
        Flag.Whole("--last", $"How many of the latest nights. [default: {UsualNights}]", least: 1);

    public TrendCommand()
        : base(new(
            "trend",
            "Writes a page of a schedule's costs, proofs, times and memory over its nights.",
            "ipdsp trend nightly --out trend.html")) => Add(null, outFile, last);

    protected override async Task<string> RunAsync(
        string schedule, ParseResult parsed, PipelineServices pipeline, CancellationToken cancellation)
    {
        var path = parsed.GetValue(outFile) is { Length: > 0 } given ? given : $"{schedule}-trend.html";
        var files = OwnFiles.Beside(path, "a trend");
        files.Require(path);
        var trend = await pipeline.Schedules.TrendAsync(schedule, parsed.GetValue(last) ?? UsualNights, cancellation);
        files.Write(path, Encoding.UTF8.GetBytes(TrendPage.Render(trend)));
        return $"The trend over {Prose.Count(trend.Nights.Count, "night")} is {Path.GetFullPath(path)}";
    }
}
