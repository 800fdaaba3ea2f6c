using Ipdsp.Core.Formats;

namespace Ipdsp.Reports;

/// <summary>The files that hold an instance's best plan among an experiment's results.</summary>
/// <param name="Stem">
/// Their path without the extension. It is safe on any disk, and no other instance's in any letter case.
/// </param>
/// <param name="HasPage">Pages take too long to make for every instance of the largest experiments.</param>
public sealed record PlanFiles(string Stem, bool HasPage)
{
    private const int MostPages = 1000; // More would take longer than all the tables.

    public static IEnumerable<(BestRun Best, PlanFiles Files)> Of(ExperimentResults results)
    {
        var files = ByInstance(results.Plan);
        return BestRun.All(results).Select(best => (best, files[best.Run.Instance.Name]));
    }

    /// <summary>Every instance takes its name, so that partial results name their files as the whole will.</summary>
    public static Dictionary<string, PlanFiles> ByInstance(ExperimentPlan plan)
    {
        var names = new FileNames();
        return plan.Instances.Index().ToDictionary(
            entry => entry.Item.Name, entry => new PlanFiles($"plans/{names.Stem(entry.Item.Name)}", entry.Index < MostPages));
    }

    /// <summary>The files that there will be if every instance gets a plan.</summary>
    public static IEnumerable<string> NamesFor(ExperimentPlan plan)
    {
        var files = ByInstance(plan);
        return plan.Instances.SelectMany(
            IEnumerable<string> (source) => !files[source.Name].HasPage ? ["json"]
                : source.Reading is null ? ["json", "html"]
                : ["json", "html", "xlsx"],
            (source, extension) => $"{files[source.Name].Stem}.{extension}");
    }

    /// <summary>The plan's document and its page, and for a planner's sheet its workbook.</summary>
    public IEnumerable<(string Name, string ContentType, byte[] Content)> Render(
        Instance instance, Plan plan, InstanceInfo source)
    {
        yield return ($"{Stem}.json", "application/json", Encoding.UTF8.GetBytes(PlanJson.Write(plan, instance.TimeUnit)));
        if (!HasPage)
        {
            yield break;
        }

        var page = new PlanPage(instance, plan)
        {
            Warnings = source.Warnings?.Split('\n') ?? [],
            Reading = source.Reading?.Split('\n') ?? [],
        };
        yield return Drawn("html", "text/html; charset=utf-8", () => Encoding.UTF8.GetBytes(page.Render()));
        if (source.Reading is not null)
        {
            yield return Drawn(
                "xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", () => PlanWorkbook.Render(page));
        }
    }

    // One view of one plan must not cost an experiment its results.
    private (string, string, byte[]) Drawn(string extension, string type, Func<byte[]> draw)
    {
        try
        {
            return ($"{Stem}.{extension}", type, draw());
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException or ArithmeticException)
        {
            var note = $"This could not be drawn, which is a fault of Ipdsp's. The plan is in the JSON file.\n{fault}\n";
            return ($"{Stem}.{extension}.txt", "text/plain; charset=utf-8", Encoding.UTF8.GetBytes(note));
        }
    }
}
