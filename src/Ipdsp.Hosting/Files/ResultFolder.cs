using System.Text;
using Ipdsp.Experiments;
using Ipdsp.Reports;

namespace Ipdsp.Hosting;

/// <summary>The copy on disk of an experiment's results. The folder may hold other files, which are left alone.</summary>
public sealed class ResultFolder(string folder)
{
    private const int MostNamed = 10;

    private readonly OwnFiles files = new(folder, "an experiment's result");

    /// <summary>The tables for the terminal, once they have been downloaded.</summary>
    public string? Tables { get; private set; }

    /// <summary>Refuses, before any run, an experiment whose tables or plans would meet other files.</summary>
    /// <param name="storage">Where its earlier results are, if there are any.</param>
    public async Task RequireRoomAsync(ExperimentPlan plan, PipelineStorage? storage, CancellationToken cancellation)
    {
        if (storage is not null)
        {
            await RecogniseAsync(storage.Results, plan.Name, cancellation);
        }

        string[] names = [.. ResultFiles.Always, ExperimentStatus.FileName, .. PlanFiles.NamesFor(plan)];
        if (names.Select(name => files.Obstacle(Path.Combine(folder, name))).OfType<string>().ToList() is [_, ..] obstacles)
        {
            throw InTheWay(obstacles, "Nothing was run or replaced.");
        }
    }

    /// <summary>Copies an experiment's files into the folder, partial ones if it is under way.</summary>
    /// <returns>The status that they show; null if there is no such experiment.</returns>
    /// <exception cref="InputException">Other files are in the way of some. The rest have been written.</exception>
    /// <exception cref="IOException">The disk is full.</exception>
    public async Task<ExperimentStatus?> DownloadAsync(
        PipelineServices pipeline, string experiment, CancellationToken cancellation)
    {
        await RecogniseAsync(pipeline.Storage.Results, experiment, cancellation);
        var (status, obstacles) = (default(ExperimentStatus), new List<string>());
        var current = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        await foreach (var (name, bytes, _) in pipeline.Control.FilesAsync(experiment, cancellation))
        {
            var path = Path.Combine(folder, name);
            current.Add(path);
            Tables = name == ResultFiles.Text ? Encoding.UTF8.GetString(bytes.Span) : Tables;
            status = name == ExperimentStatus.FileName ? ExperimentStatus.FromJson(bytes.Span) : status;
            if (!IsInside(path) || files.Recognise(path, bytes.Span))
            {
                continue;
            }

            if (files.Obstacle(path) is { } obstacle)
            {
                obstacles.Add(obstacle);
            }
            else
            {
                files.Write(path, bytes);
            }
        }

        if (status is { State: ExperimentState.Completed } && current.Contains(Path.Combine(folder, ResultFiles.Runs)))
        {
            DeleteStale(current);
        }

        return obstacles is [] ? status
            : throw InTheWay(obstacles, "The other results are written, and all are safe in storage.");
    }

    private static InputException InTheWay(List<string> obstacles, string outcome) => new(
        string.Join('\n', obstacles.Take(MostNamed))
        + (obstacles.Count > MostNamed ? $"\nSo it is with {obstacles.Count - MostNamed} more." : "")
        + $"\n{outcome} Move {(obstacles.Count == 1 ? "that file" : "those files")} away, or give --out another folder.");

    private bool IsInside(string path) =>
        Path.GetFullPath(path).StartsWith(Path.GetFullPath(folder + "/"), StringComparison.Ordinal);

    // A plan or a comparison that is no longer among the results would pass for one of them. The history is kept.
    private void DeleteStale(HashSet<string> current)
    {
        var history = Path.Combine(folder, ResultStore.History);
        foreach (var path in files.Paths.Where(path => !current.Contains(path) && IsInside(path)))
        {
            if (!path.StartsWith(history, StringComparison.Ordinal) && File.Exists(path) && files.Obstacle(path) is null)
            {
                File.Delete(path);
            }
        }
    }

    // A file that storage holds too, as a result of now or of earlier, is Ipdsp's however it came into the folder.
    private async Task RecogniseAsync(ResultStore results, string experiment, CancellationToken cancellation)
    {
        foreach (var name in await results.ListAsync(experiment, cancellation))
        {
            var path = Path.Combine(folder, ResultStore.IsHistory(name) ? name.Split('/', 3)[^1] : name);
            if (IsInside(path) && files.Obstacle(path) is not null
                && await results.ReadAsync(experiment, name, cancellation) is { } content)
            {
                files.Recognise(path, content);
            }
        }
    }
}
