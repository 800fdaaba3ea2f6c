namespace Ipdsp.Experiments;

/// <summary>What each method came to, night after night. It keeps a few figures of each night, and not its rows.</summary>
/// <param name="pinned">The night to which the schedule's baseline is pinned.</param>
public sealed class Trend(string schedule, string? pinned)
{
    private readonly List<Night> nights = [];
    private readonly Dictionary<(string Night, string Method), MethodNight> methods = [];

    // An instance whose content changes is another.
    private readonly Dictionary<(string Name, string Hash), int> numbers = [];
    private readonly Dictionary<int, double> least = [];

    public string Schedule => schedule;

    public string? Pinned => pinned;

    public IReadOnlyList<Night> Nights => nights;

    public IReadOnlyList<string> Methods => [.. methods.Keys.Select(key => key.Method).Distinct()];

    /// <summary>The nights whose build is not that of the last night before them that had one.</summary>
    public IReadOnlyList<Night> BuildChanges()
    {
        var built = nights.FindAll(night => night.Build is not null);
        return [.. built.Skip(1).Where((night, before) => night.Build != built[before].Build)];
    }

    /// <param name="night">Later than all that have been added.</param>
    /// <param name="rows">Of its runs.csv; none if it has no complete results.</param>
    public void Add(Night night, IReadOnlyList<RunRow> rows)
    {
        nights.Add(night);
        var outcomes =
            rows.GroupBy(row => (row.Instance.Name, row.Method, row.Seed), (_, run) => run.MaxBy(row => row.TimeLimit)!);
        foreach (var runs in outcomes.GroupBy(row => row.Method))
        {
            var costs = runs.Where(row => row.Cost is not null).ToLookup(row => NumberOf(row.Instance), row => row.Cost!.Value);
            foreach (var instance in costs)
            {
                least[instance.Key] = Math.Min(instance.Min(), least.GetValueOrDefault(instance.Key, double.MaxValue));
            }

            var figures = new Figures(
                null, runs.Count(row => row.Cost is null && !row.IsProof), runs.Count(row => row.IsProof),
                runs.Average(row => row.Seconds), runs.Max(row => row.Provenance?.PeakMemoryBytes) / 1e6);
            methods[(night.Name, runs.Key)] = new(figures, [.. costs.Select(instance => (instance.Key, instance.Average()))]);
        }
    }

    /// <returns>Null if the method has no results that night.</returns>
    public Figures? Of(Night night, string method) => methods.TryGetValue((night.Name, method), out var found)
        ? found.Figures with { Gap = found.Means.Average(mean => Costs.GapPercent(mean.Cost, least[mean.Instance])) }
        : null;

    private int NumberOf(InstanceInfo instance)
    {
        numbers.TryAdd((instance.Name, instance.Hash), numbers.Count);
        return numbers[(instance.Name, instance.Hash)];
    }

    /// <summary>Of one method's runs on one night, at their longest limit.</summary>
    /// <param name="Gap">In percent: the mean over the instances, to the cheapest plan that any method had on any night.</param>
    /// <param name="WithoutPlan">The runs that have neither a plan nor a proof that there is none.</param>
    /// <param name="Seconds">The mean time of a run.</param>
    /// <param name="Megabytes">The most that one run used.</param>
    public sealed record Figures(double? Gap, int WithoutPlan, int Proofs, double? Seconds, double? Megabytes);

    /// <summary>The gap is not known until the last night has been added, so each instance's mean cost is kept.</summary>
    private sealed record MethodNight(Figures Figures, (int Instance, double Cost)[] Means);
}
