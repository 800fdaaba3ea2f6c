namespace Ipdsp.Cli.Control;

internal sealed class TrendCommand() : VisitCommand(
    "trend",
    "Writes a page of a schedule's costs, proofs, times and memory over its nights.",
    "ipdsp trend nightly --out trend.html")
{
    private const int UsualNights = 90;

    private readonly Option<string> outFile = Flag.Text("--out", "The page. [default: SCHEDULE-trend.html]", "FILE");
    private readonly Option<int?> last =
        Flag.Whole("--last", $"How many of the latest nights. [default: {UsualNights}]", least: 1);

    protected override Symbol[] Inputs => [Schedule, outFile, last];

    protected override async Task<string> AnswerAsync(PipelineServices pipeline)
    {
        var path = PathOr(outFile, $"{Value(Schedule)}-trend.html");
        var files = OwnFiles.Beside(path, "a trend");
        files.Require(path);
        var trend = await pipeline.Schedules.TrendAsync(Value(Schedule), Value(last) ?? UsualNights, Cancellation);
        files.Write(path, Encoding.UTF8.GetBytes(TrendPage.Render(trend)));
        return $"The trend over {Prose.Count(trend.Nights.Count, "night")} is {Path.GetFullPath(path)}";
    }
}
