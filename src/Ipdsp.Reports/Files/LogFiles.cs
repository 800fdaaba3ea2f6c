namespace Ipdsp.Reports;

/// <summary>Where the files that outside solvers wrote beside their plans go among an experiment's results.</summary>
public static class LogFiles
{
    /// <summary>Each run that has any, with its folder.</summary>
    public static IEnumerable<(Run Run, string Folder)> Folders(ExperimentResults results)
    {
        var folders = new RunFolders(results.Plan);
        return results.Plan.Runs.Zip(results.Outcomes).Where(run => run.Second.HasLogs)
            .Select(run => (run.First, $"logs/{folders.Of(run.First)}"));
    }

    /// <summary>A run's files, each under its name in that folder.</summary>
    public static List<(string Name, byte[] Content)> Of(RunRecord record)
    {
        var names = new FileNames();
        return [.. (record.Logs ?? new Dictionary<string, byte[]>()).Select(log => (names.Whole(log.Key), log.Value))];
    }
}
