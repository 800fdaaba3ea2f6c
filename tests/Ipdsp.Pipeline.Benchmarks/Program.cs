using System.Globalization;
using Ipdsp.Pipeline.Benchmarks;

const string Trivial = """{ "population": 2, "parents": 2, "generations": 1 }""";
const string UntilTheLimit = """{ "generations": 0, "restart": true }""";

int? size = args is [_, var text] ? int.Parse(text, CultureInfo.InvariantCulture) : null;
switch (args.FirstOrDefault())
{
    case "scale":
        return await ScaleAsync(size ?? 10_000) ? 0 : 1;
    case "efficiency":
        return await EfficiencyAsync(size ?? 50 * Environment.ProcessorCount) ? 0 : 1;
    case "archive":
        return await ArchiveAsync(size ?? 100_000) ? 0 : 1;
    default:
        Console.Error.WriteLine(
            "Usage: scale [RUNS] | efficiency [RUNS] | archive [RUNS]. Prints a table, and exits 1 if a target is missed.");
        return 2;
}

static async Task<bool> ScaleAsync(int runs)
{
    // Installs Azurite if need be, and shows what starting and stopping cost.
    await Measurement.OfAsync(10, customers: 7, Trivial, timeLimit: 10);
    Measurement bare = await Measurement.OfAsync(10, customers: 7, Trivial, timeLimit: 10);
    Measurement few = await Measurement.OfAsync(runs / 10, customers: 7, Trivial, timeLimit: 10);
    Measurement many = await Measurement.OfAsync(runs, customers: 7, Trivial, timeLimit: 10);

    Console.WriteLine("| Trivial runs | Seconds | ms per run | Host's peak memory, MB |\n|---|---|---|---|");
    foreach (Measurement each in new[] { bare, few, many })
    {
        Console.WriteLine($"| {each.Runs:N0} | {each.Seconds:0.0} | {each.MillisecondsPerRun:0.0} | {each.HostMemory:0} |");
    }

    double growth = many.MillisecondsPerRun / few.MillisecondsPerRun;
    Console.WriteLine(
        $"\nTime per run grows {growth:0.00} times (target: at most 1.5); the host peaks at {many.HostMemory:0} MB (under 500).");
    return growth <= 1.5 && many.HostMemory < 500;
}

static async Task<bool> ArchiveAsync(int runs)
{
    var (few, many) = (await StoredStudy.MeasureAsync(runs / 10), await StoredStudy.MeasureAsync(runs));

    Console.WriteLine($"| | Seconds for {runs / 10:N0} runs | For {runs:N0} | Peak MB for {runs / 10:N0} | For {runs:N0} |");
    Console.WriteLine("|---|---|---|---|---|");
    foreach (var (step, less, more) in StoredStudy.Steps.Zip(few, many))
    {
        Console.WriteLine(
            $"| {step} | {less.Seconds:0.0} | {more.Seconds:0.0} | {less.PeakMemory / 1e6:0} | {more.PeakMemory / 1e6:0} |");
    }

    var growth =
        few.Zip(many, (less, more) => Math.Max(more.Seconds / less.Seconds, (double)more.PeakMemory / less.PeakMemory)).Max();
    Console.WriteLine($"\nTen times the runs take at most {growth:0.0} times the time or the memory (target: at most 12).");
    return growth <= 12;
}

static async Task<bool> EfficiencyAsync(int runs)
{
    await Measurement.OfAsync(10, customers: 7, Trivial, timeLimit: 10);
    Measurement measured = await Measurement.OfAsync(runs, customers: 30, UntilTheLimit, timeLimit: 5);

    int cores = Environment.ProcessorCount;
    double share = measured.Solving / (cores * measured.Seconds);
    Console.WriteLine("| Runs of 5 s | Cores | Seconds, start and tables included | Seconds solving | Share (target: 92%) |");
    Console.WriteLine("|---|---|---|---|---|");
    Console.WriteLine($"| {measured.Runs} | {cores} | {measured.Seconds:0.0} | {measured.Solving:0.0} | {share * 100:0.0}% |");
    return share >= 0.92;
}
