using System.Runtime.CompilerServices;
using Ipdsp.Core.Formats;
using Ipdsp.Pipeline.Activities;
using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Archives;

/// <summary>The runs of an experiment's latest submission that has any, fetched a few at a time.</summary>
public sealed class StoredRuns(PipelineStorage storage, Submission submission, ExperimentPlan plan)
{
    // An outside solver's record may hold 8 MB of logs.
    private const int FetchedTogether = 32;

    private readonly ResultCollector collector = new(plan);

    public ExperimentPlan Plan => plan;

    /// <summary>How many runs have been fetched.</summary>
    public int Fetched { get; private set; }

    internal bool IsCancelled => submission.Cancelled;

    internal RunFolders Folders { get; } = new(plan);

    /// <returns>Null if there is no such experiment.</returns>
    /// <exception cref="InputException">It has no runs.</exception>
    public static async Task<StoredRuns?> OfAsync(string experiment, PipelineStorage storage, CancellationToken cancellation) =>
        await storage.Submissions.LatestAsync(experiment, cancellation) is not { } latest ? null
        : await storage.Plans.UpToAsync(latest.Id).FirstOrDefaultAsync(cancellation) is { } plan ? new(storage, latest, plan)
        : throw new InputException($"{experiment} has no runs: it was refused, or no host has taken it up yet.");

    /// <summary>The runs that have all of these; null stands for any.</summary>
    /// <exception cref="InputException">There are none.</exception>
    public List<Run> Select(string? instance, string? method, int? seed)
    {
        static void Require(string? name, string kind, List<string> known)
        {
            if (name is not null && !known.Contains(name))
            {
                var hint = Spelling.Nearest(name, known) is { } nearest
                    ? $"Did you mean {Quote.Of(nearest)}?"
                    : $"It has {Prose.List(known, 8)}.";
                throw new InputException($"The experiment has no {kind} {Quote.Of(name)}. {hint}");
            }
        }

        Require(instance, "instance", [.. Plan.Instances.Select(each => each.Name)]);
        Require(
            method, "method", [.. Plan.Methods.SelectMany(each => new[] { each.Family ?? each.Label, each.Label }).Distinct()]);
        var runs = Plan.Runs.Where(run => (instance ?? run.Instance.Name) == run.Instance.Name
            && (method is null || method == run.Method.Label || method == run.Method.Family)).ToList();
        var last = runs.Max(run => (int?)run.Seed)
            ?? throw new InputException($"{Quote.Of(method)} does not run on {Quote.Of(instance)}, which is of the other model.");
        return runs.FindAll(run => (seed ?? run.Seed) == run.Seed) is [_, ..] chosen ? chosen : throw new InputException(
            FormattableString.Invariant($"There is no run with the seed {seed}. The seeds go from {Plan.Seed} to {last}."));
    }

    /// <summary>The plan, trace and log of each of these runs that has ended.</summary>
    public async IAsyncEnumerable<ResultBlob> FilesAsync(
        IEnumerable<Run> runs, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var (hash, instance) = ("", default(Instance));
        foreach (var some in runs.Chunk(FetchedTogether))
        {
            foreach (var (run, record) in await storage.Runs.ReadAsync(some, cancellation))
            {
                if (instance is null || hash != run.Instance.Hash)
                {
                    var json = await FrozenAsync(run.Instance, cancellation);
                    (hash, instance) = (run.Instance.Hash, InstanceFile.ReadContent(json, "instance.json"));
                }

                Fetched++;
                foreach (var file in RunFiles.Of(run, collector.Add(run, record), record, instance, Folders))
                {
                    yield return file;
                }
            }
        }
    }

    /// <summary>What the runs that have been fetched come to.</summary>
    internal Tabulation Tabulate() => new(storage, submission, collector.Finish(IsCancelled));

    internal async Task<byte[]> FrozenAsync(InstanceInfo instance, CancellationToken cancellation) =>
        await storage.Plans.ReadInstanceAsync(instance.Hash, cancellation)
        ?? throw new InvalidDataException($"The frozen instance {Quote.Of(instance.Name)} has been deleted from storage.");
}
