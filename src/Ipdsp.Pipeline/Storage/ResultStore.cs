namespace Ipdsp.Pipeline.Storage;

/// <summary>
/// results/NAME/ holds an experiment's latest files, and results/NAME/history/N/ those of each completed submission.
/// </summary>
public sealed class ResultStore(Container results)
{
    public const string History = "history/";

    public static string HistoryOf(int submission) => string.Create(CultureInfo.InvariantCulture, $"{History}{submission}/");

    public static bool IsHistory(string file) => file.StartsWith(History, StringComparison.Ordinal);

    public async Task<ExperimentStatus?> ReadStatusAsync(string experiment, CancellationToken cancellation) =>
        await ReadAsync(experiment, ExperimentStatus.FileName, cancellation) is { } json ? ExperimentStatus.FromJson(json) : null;

    public Task WriteStatusAsync(ExperimentStatus status, CancellationToken cancellation) =>
        results.WriteAsync($"{status.Experiment}/{ExperimentStatus.FileName}", new(StoredJson.Write(status)), cancellation);

    public async Task<byte[]?> ReadAsync(string experiment, string file, CancellationToken cancellation) =>
        (await results.ReadAsync($"{experiment}/{file}", cancellation))?.Bytes;

    /// <summary>The paths of an experiment's files, history included.</summary>
    public async Task<IEnumerable<string>> ListAsync(string experiment, CancellationToken cancellation) =>
        (await results.ListAsync($"{experiment}/", cancellation)).Select(blob => blob.Name[(experiment.Length + 1)..]);

    public Task DeleteAsync(string experiment, CancellationToken cancellation) =>
        results.DeleteFolderAsync($"{experiment}/", cancellation);

    /// <summary>Replaces the latest files, and the status last, so that whoever sees the status finds the files.</summary>
    public async Task PublishAsync(ExperimentStatus status, IAsyncEnumerable<ResultBlob> files, CancellationToken cancellation)
    {
        HashSet<string> stale = [.. (await ListAsync(status.Experiment, cancellation))
            .Where(name => name != ExperimentStatus.FileName && !IsHistory(name))];
        string[] folders = status.State == ExperimentState.Completed ? ["", HistoryOf(status.Submission)] : [""];
        await foreach (var (name, bytes, type) in files)
        {
            await Task.WhenAll(folders.Select(folder =>
                results.WriteAsync($"{status.Experiment}/{folder}{name}", new(bytes, type), cancellation)));
            stale.Remove(name);
        }

        await results.DeleteAsync(stale.Select(name => $"{status.Experiment}/{name}"), cancellation);
        await WriteStatusAsync(status, cancellation);
    }
}
