using Ipdsp.Core.Formats;

namespace Ipdsp.Runner.Outside;

/// <summary>Follows the file in which a program writes its plan, and keeps the cheapest that the checker has passed.</summary>
internal sealed class PlanWatch(string path, Instance instance)
{
    private const int MostMegabytes = 32;

    private (long Length, DateTime Written) seen;
    private double lastLook;

    public Plan? Best { get; private set; }

    /// <summary>The file's last plan as the program stated it; null if there is no file, or it could not be read.</summary>
    public Plan? Stated { get; private set; }

    /// <summary>The checker's cost of that plan, if it is valid.</summary>
    public double? CheckedCost { get; private set; }

    /// <summary>
    /// What was wrong with the file when it was last read. While the program runs, it may just be half written.
    /// </summary>
    public string? Fault { get; private set; }

    /// <summary>Why that plan could be neither passed nor faulted, if so.</summary>
    public string? Undecided { get; private set; }

    /// <summary>Whether the file has grown past any plan's size.</summary>
    public bool IsFlooded => seen.Length > MostMegabytes << 20;

    /// <param name="seconds">The run's clock.</param>
    /// <param name="isLast">Whether to read the file even if it looks the same.</param>
    /// <returns>Whether it was read.</returns>
    public bool Look(double seconds, bool isLast)
    {
        var (file, earliest) = (new FileInfo(path), lastLook);
        lastLook = seconds;
        file = file.LinkTarget is { } target ? new(Path.Combine(file.DirectoryName!, target)) : file;
        if (!file.Exists || (!isLast && seen == (file.Length, file.LastWriteTimeUtc)))
        {
            return false;
        }

        // A plan is not to be late for the time that we took to check the one before.
        var written = Math.Clamp(seconds - (DateTime.UtcNow - file.LastWriteTimeUtc).TotalSeconds, earliest, seconds);
        (seen, Stated, CheckedCost, Undecided) = ((file.Length, file.LastWriteTimeUtc), null, null, null);
        try
        {
            Fault = IsFlooded ? $"Its plan file is over {MostMegabytes} MB."
                : file.Length == 0 ? "Its plan file is empty."
                : Judge(Read(file), written);
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            Fault = $"Its plan file cannot be read. {error.Message}";
        }

        return true;
    }

    private GivenPlan Read(FileInfo file)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        var content = new byte[file.Length];
        var count = stream.ReadAtLeast(content, content.Length, throwOnEndOfStream: false);
        return PlanInput.Read(InputFile.FromBytes(content[..count], file.Name), instance, InstanceFormat.Json);
    }

    private string? Judge(GivenPlan given, double seconds)
    {
        var stated = Stated = given.Plan;
        if (stated is { Routes: [], Status: PlanStatus.Infeasible or PlanStatus.NoSolution })
        {
            return null;
        }

        var plan = new Plan
        {
            Instance = instance.Name,
            Method = "",
            Status = PlanStatus.Feasible,
            Seconds = seconds,
            Routes = [.. stated.Routes.Where(route => route.Stops.Count > 0)],
            Skipped = stated.Skipped,
        };
        var verdict = given.CheckRoutes();
        if ((Undecided = verdict.Undecided) is not null)
        {
            return null;
        }

        if (!verdict.IsValid)
        {
            var more = verdict.Faults.Count > 3 ? $" There are {verdict.Faults.Count - 3} more faults." : "";
            return $"Its plan breaks a rule. {string.Join(' ', verdict.Faults.Take(3))}{more}";
        }

        CheckedCost = verdict.Cost;
        Best = Best is null || verdict.Cost < Best.Cost ? plan with { Cost = verdict.Cost } : Best;
        return null;
    }
}
