using Ipdsp.Pipeline.Activities;
using Ipdsp.Pipeline.Runners;
using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Control;

/// <summary>What storage can do without: old nights, and the records of the builds that no kept experiment has.</summary>
/// <param name="Spared">The old nights that a baseline needs.</param>
/// <param name="Waiting">The experiments that have not listed their runs yet. They may need any build, so all are kept.</param>
public sealed record Pruning(
    IReadOnlyList<string> Nights, IReadOnlyList<BuildRecords> Builds, IReadOnlyList<string> Spared, IReadOnlyList<string> Waiting)
{
    /// <param name="keep">How many of each schedule's latest nights stay; at least one, or tonight could start again.</param>
    public static async Task<Pruning> PlanAsync(
        PipelineStorage storage, Nights nights, int keep, CancellationToken cancellation)
    {
        // A plan is stored before its first record, so whatever these belong to is found below.
        var builds = await storage.Runs.BuildsAsync(cancellation);
        var all = await storage.Submissions.ListAsync(cancellation);
        var (old, needed) = (new List<string>(), new HashSet<string?>());
        var ended = all.Where(each => each is { Schedule: not null, Finished: true });
        foreach (var schedule in ended.GroupBy(night => night.Schedule!))
        {
            old.AddRange(schedule.SkipLast(keep).Select(night => night.Experiment));
            var pinned = await storage.PinnedBaselines.ReadAsync(schedule.Key, cancellation);
            var left = pinned is null ? await nights.LeftByAsync(schedule, cancellation) : null;
            needed.UnionWith([pinned?.Name, left?.Holder, left?.Baseline.Name]);
        }

        var (going, waiting) = (old.Where(night => !needed.Contains(night)).ToHashSet(), new List<string>());
        var used = new HashSet<string> { HostIdentity.Build };
        foreach (var kept in all.Where(each => !going.Contains(each.Experiment)))
        {
            if (!kept.Finished && await storage.Plans.ReadAsync(kept.Id, cancellation) is null)
            {
                waiting.Add(kept.Experiment);
            }

            // The results of earlier submissions stay in the history, so their builds are needed too.
            used.UnionWith(await storage.Plans.UpToAsync(kept.Id).Select(plan => plan.Build).ToListAsync(cancellation));
        }

        var hashes = used.Select(build => ContentHash.Of(build)).ToHashSet();
        return new(
            old.FindAll(going.Contains), builds.FindAll(build => waiting.Count == 0 && !hashes.Contains(build.Hash)),
            old.FindAll(needed.Contains), waiting);
    }

    /// <summary>A night's submission goes last, so that the next pruning finishes one that was interrupted.</summary>
    public async Task CarryOutAsync(PipelineStorage storage, CancellationToken cancellation)
    {
        foreach (var night in Nights)
        {
            await storage.Results.DeleteAsync(night, cancellation);
            await storage.Baselines.DeleteAsync(night, cancellation);
            await storage.Plans.DeleteAsync(night, cancellation);
            await storage.Submissions.DeleteAsync(night, cancellation);
        }

        foreach (var build in Builds)
        {
            await storage.Runs.DeleteAsync(build, cancellation);
        }
    }
}
