using System.Collections.Concurrent;

namespace Ipdsp.Benchmarks;

/// <summary>What a suite is given on the command line.</summary>
internal sealed record Bench(DataFolder Data, int Jobs, int Seeds, string Method, double Seconds, string? Hgs)
{
    public IEnumerable<Trial> Repeated(IEnumerable<Trial> trials) =>
        trials.SelectMany(trial => Enumerable.Range(1, Seeds).Select(seed => trial with { Seed = seed }));

    /// <summary>
    /// Runs the trials, longest first so that no core idles at the end, and returns outcomes in the order given.
    /// </summary>
    public List<Outcome> Run(IEnumerable<Trial> trials)
    {
        var all = trials.ToList();
        var outcomes = new Outcome[all.Count];
        var queue = Enumerable.Range(0, all.Count).OrderByDescending(index => all[index].Seconds);
        var oneByOne = Partitioner.Create(queue, EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(oneByOne, new ParallelOptions { MaxDegreeOfParallelism = Jobs }, index =>
        {
            var trial = all[index];
            var outcome = outcomes[index] = trial.Method == HgsCvrp.Name && Hgs is not null
                ? HgsCvrp.Run(Hgs, trial)
                : trial.Run();
            Console.Error.WriteLine($"{trial.Subject.Name} {trial.Method} seed {trial.Seed}: {outcome.Status}, " +
                $"cost {outcome.Cost:0.###}, bound {outcome.Bound:0.###}, {outcome.Seconds:0.00} s");
        });
        return [.. outcomes];
    }
}
