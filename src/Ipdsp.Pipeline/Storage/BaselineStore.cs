namespace Ipdsp.Pipeline.Storage;

/// <summary>
/// Baselines, each under a name: the one that a night leaves to the next, so that a night which is judged twice reads the same;
/// or the one that is pinned for a schedule.
/// </summary>
public sealed class BaselineStore(Container state, string folder)
{
    private const string CurrentFormat = "ipdsp-baseline/1";

    public async Task<Baseline?> ReadAsync(string name, CancellationToken cancellation) =>
        await state.ReadAsync<Stored>(BlobOf(name), CurrentFormat, cancellation) is { } stored
            ? new(stored.Name, RunsCsv.Read(new StringReader(stored.Runs), BlobOf(name)))
            : null;

    public Task WriteAsync(string name, Baseline baseline, CancellationToken cancellation)
    {
        using var runs = new StringWriter();
        ResultCsv.WriteRuns(baseline.Rows, runs);
        var stored = new Stored(CurrentFormat, baseline.Name, runs.ToString());
        return state.WriteAsync(BlobOf(name), new(StoredJson.Write(stored)), cancellation);
    }

    public Task DeleteAsync(string name, CancellationToken cancellation) => state.DeleteAsync(BlobOf(name), cancellation);

    private string BlobOf(string name) => $"{folder}/{name}.json";

    /// <param name="Runs">In the form of runs.csv.</param>
    private sealed record Stored(string Format, string Name, string Runs);
}
