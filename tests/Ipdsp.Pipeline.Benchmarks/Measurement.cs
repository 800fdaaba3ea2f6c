using Ipdsp.Experiments;

namespace Ipdsp.Pipeline.Benchmarks;

/// <summary>One whole <c>ipdsp run</c> in a new folder, from the start of its process to its exit.</summary>
/// <param name="Solving">The sum of the solvers' own clocks, in seconds.</param>
/// <param name="HostMemory">The peak resident memory of the tool's process, in megabytes.</param>
internal sealed record Measurement(int Runs, double Seconds, double Solving, double HostMemory)
{
    public double MillisecondsPerRun => 1000 * Seconds / Runs;

    /// <summary>Runs <c>ga</c> with the given parameters on ten instances.</summary>
    public static async Task<Measurement> OfAsync(int runs, int customers, string parameters, int timeLimit)
    {
        var folder = Directory.CreateTempSubdirectory("ipdsp-benchmark-");
        try
        {
            await File.WriteAllTextAsync(Path.Combine(folder.FullName, "benchmark.json"), $$"""
                { "format": "ipdsp-manifest/1",
                  "instances": [ { "generate": { "customers": [{{customers}}], "nsl": [10],
                                                 "seeds": [1, 2, 3, 4, 5, 6, 7, 8, 9, 10] } } ],
                  "methods": [ { "name": "ga", "repetitions": {{Math.Max(1, runs / 10)}}, "parameters": {{parameters}} } ],
                  "timeLimits": [{{timeLimit}}] }
                """);
            var (seconds, memory) = await Tool.TimeAsync(folder.FullName, "run", "benchmark.json", "--out", "out");
            await using var csv = File.OpenRead(Path.Combine(folder.FullName, "out", "runs.csv"));
            var rows = RunsCsv.Read(csv, csv.Name);
            return rows.All(row => row.Cost is not null)
                && rows.DistinctBy(row => (row.Instance.Name, row.Seed)).Count() == Math.Max(10, runs / 10 * 10)
                ? new(rows.Count, seconds, rows.Sum(row => row.Seconds ?? 0), memory / 1e6)
                : throw new InvalidOperationException("Not every run has exactly one row with a plan.");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
