namespace Ipdsp.Runner.Outside;

/// <summary>Follows the file in which a program writes its plan, and keeps the cheapest that the checker has passed.</summary>
internal sealed class PlanWatch(string path, Instance instance, Action<Plan> improved)
{
    private const int MostMegabytes = 32;

    private (long Length, DateTime Written) seen;
    private double lastLook;

    // The file's last plan as the program stated it, and what the checker made of that.
    private Plan? stated;
    private Verdict? verdict;

    public Plan? Best { get; private set; }

    /// <summary>False if there is no file, or it could not be read.</summary>
    public bool HasStatement => stated is not null;

    public PlanStatus? ClaimedStatus => stated?.Status is PlanStatus.Optimal or PlanStatus.Infeasible ? stated.Status : null;

    /// <summary>To call a plan optimal is to claim its cost as a bound, which matters if an earlier plan was cheaper.</summary>
    public double? ClaimedBound =>
        ClaimedStatus == PlanStatus.Optimal && CheckedCost > Best?.Cost ? CheckedCost : stated?.LowerBound;

    /// <summary>
    /// What was wrong with the file when it was last read. While the program runs, it may just be half written.
    /// </summary>
    public string? Fault { get; private set; }

    /// <summary>Whether the file has grown past any plan's size.</summary>
    public bool IsFlooded => seen.Length > MostMegabytes << 20;

    private double? CheckedCost => verdict is { IsValid: true } ? verdict.Cost : null;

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
        (seen, stated, verdict) = ((file.Length, file.LastWriteTimeUtc), null, null);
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

    public string? Remarks()
    {
        string?[] remarks =
        [
            verdict?.Undecided is { } reason ? $"Its last plan is undecided. {reason}" : null,
            ClaimedStatus == PlanStatus.Infeasible ? "It claims that no plan exists." : null,
            ClaimedStatus == PlanStatus.Optimal ? "It claims that its last plan is optimal." : null,
            stated?.LowerBound is { } bound ? $"It claims a bound of {Figure.Of(bound)}." : null,
            (stated?.Cost, CheckedCost) is ({ } said, { } cost) && Math.Abs(said - cost) > 0.005 + (1e-9 * cost)
                ? $"It states a cost of {Figure.Of(said)}, but its plan costs {Figure.Of(cost)}."
                : null,
        ];
        return string.Join(' ', remarks.OfType<string>()) is [_, ..] text ? text : null;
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
        stated = given.Plan;
        if (stated is { Routes: [], Status: PlanStatus.Infeasible or PlanStatus.NoSolution })
        {
            return null;
        }

        if (stated.Now is not null)
        {
            return "Its plan has a now, but no part of this day has passed.";
        }

        verdict = given.CheckRoutes();
        if (CheckedCost is { } cost && (Best is null || cost < Best.Cost))
        {
            improved(Best = new Plan
            {
                Instance = instance.Name,
                Method = "",
                Status = PlanStatus.Feasible,
                Cost = cost,
                Seconds = seconds,
                Routes = [.. stated.Routes.Where(route => route.Stops.Count > 0)],
                Batches = stated.Batches,
                Breaks = stated.Breaks,
                Skipped = stated.Skipped,
            });
        }

        var more = verdict.Faults.Count > 3 ? $" There are {verdict.Faults.Count - 3} more faults." : "";
        return verdict is { Faults: [_, ..], Undecided: null }
            ? $"Its plan breaks a rule. {string.Join(' ', verdict.Faults.Take(3))}{more}"
            : null;
    }
}
