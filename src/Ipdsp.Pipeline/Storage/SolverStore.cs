namespace Ipdsp.Pipeline.Storage;

/// <summary>
/// The names of the outside solvers that a host has, so that a manifest can be checked on a machine that lacks them. No host
/// reads this: what may run is only ever taken from its own list.
/// </summary>
public sealed class SolverStore(Container state)
{
    private const string Blob = "solvers.json";
    private const string CurrentFormat = "ipdsp-host-solvers/1";

    private byte[] announced = StoredJson.Write(new Announcement(CurrentFormat, []));

    public async Task AnnounceAsync(IReadOnlyList<OutsideMethod> solvers, CancellationToken cancellation)
    {
        var json = StoredJson.Write(new Announcement(CurrentFormat, solvers));
        if (!json.AsSpan().SequenceEqual(announced))
        {
            await state.WriteAsync(Blob, new(json), cancellation);
            announced = json;
        }
    }

    public async Task<IReadOnlyList<OutsideMethod>> ReadAsync(CancellationToken cancellation) =>
        (await state.ReadAsync<Announcement>(Blob, CurrentFormat, cancellation))?.Solvers ?? [];

    private sealed record Announcement(string Format, IReadOnlyList<OutsideMethod> Solvers);
}
