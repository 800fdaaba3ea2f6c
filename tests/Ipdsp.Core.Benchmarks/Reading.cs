using System.Diagnostics;
using System.Globalization;

namespace Ipdsp.Core.Benchmarks;

internal static class Reading
{
    private const string Accepted = "accepted";

    public static string Outcome(string file, string? matrix)
    {
        try
        {
            InstanceFile.Read(file, new InstanceOptions { Capacity = 100, Matrix = matrix });
            return Accepted;
        }
        catch (InputException fault)
        {
            return fault.Message;
        }
    }

    /// <summary>Each in a process of its own, whose start counts, so that the peak memory is the true one.</summary>
    public static bool Refusals(Inputs inputs)
    {
        (string Name, Func<string[]> Make)[] cases =
        [
            ("JSON, 3,000,000 customers", () => [inputs.Json(3_000_000)]),
            ("JSON, matrix of 3,001", () => [inputs.JsonMatrix(3001)]),
            ("JSON, 100 MB of `[`", () => [inputs.Repeated("deep.json", "", "[", 100_000_000)]),
            ("JSON, one list of 200 MB", () => [inputs.Repeated("long.json", "{\"notes\":[", "1,", 100_000_000)]),
            ("CSV, 3,000,000 orders", () => [inputs.Csv(3_000_000)]),
            ("CSV, one line of 200 MB", () => [inputs.Repeated("line.csv", "", "a,", 100_000_000)]),
            ("CSV, matrix of 3,001", () => [inputs.Csv(3001), inputs.CsvMatrix(3001)]),
            ("xlsx, 300,000 orders", () => [inputs.Xlsx(300_000)]),
            ("xlsx, unpacking to 2 GB", () => [inputs.Xlsx(1, paddingMegabytes: 2048)]),
            ("VRPLIB, 3,000,000 customers", () => [inputs.Vrp(3_000_000)]),
            ("VRPLIB, matrix of 3,001, DIMENSION last", () => [inputs.VrpMatrix(3001)]),
            ("A file of 270 MB", () => [inputs.Repeated("large.json", "", " ", 270_000_000)]),
        ];
        Console.WriteLine("| Past a limit | Seconds | CPU seconds | Peak MB | Refused within 2 s and 300 MB |");
        Console.WriteLine("|---|---|---|---|---|");
        return cases.Aggregate(true, (all, entry) => IsRefused(entry.Name, entry.Make()) && all);
    }

    public static bool Growth(Inputs inputs)
    {
        // A matrix of 949 has ten times the entries of one of 300.
        (string Name, int Small, int Large, Func<int, string[]> Make)[] cases =
        [
            ("JSON", 1000, 10_000, size => [inputs.Json(size)]),
            ("CSV", 1000, 10_000, size => [inputs.Csv(size)]),
            ("xlsx", 1000, 10_000, size => [inputs.Xlsx(size)]),
            ("VRPLIB", 1000, 10_000, size => [inputs.Vrp(size)]),
            ("JSON matrix", 300, 949, size => [inputs.JsonMatrix(size)]),
            ("CSV matrix", 300, 949, size => [inputs.Csv(size), inputs.CsvMatrix(size)]),
            ("VRPLIB matrix", 300, 949, size => [inputs.VrpMatrix(size)]),
        ];
        Console.WriteLine(
            "\n| Reader | Customers | ms | Customers | ms | Ratio (10 times the input) |\n|---|---|---|---|---|---|");
        var isLinear = true;
        foreach (var (name, small, large, make) in cases)
        {
            Milliseconds(make(small)); // Gets the code compiled.
            var (fast, slow) = (Milliseconds(make(small)), Milliseconds(make(large)));
            Console.WriteLine($"| {name} | {small:N0} | {fast:0.0} | {large:N0} | {slow:0.0} | {slow / fast:0.0} |");
            isLinear &= slow / fast < 20;
        }

        return isLinear;
    }

    private static bool IsRefused(string name, string[] files)
    {
        var clock = Stopwatch.StartNew();
        using var child = Process.Start(new ProcessStartInfo(Environment.ProcessPath!, files) { RedirectStandardOutput = true })!;
        var report = child.StandardOutput.ReadToEnd().Split('\t');
        var (seconds, megabytes) = (clock.Elapsed.TotalSeconds, long.Parse(report[0], CultureInfo.InvariantCulture) / 1e6);
        var holds = report[1].Contains("limit", StringComparison.Ordinal) && seconds <= 2 && megabytes <= 300;
        Console.WriteLine($"| {name} | {seconds:0.00} | {report[2]} | {megabytes:0} | {(holds ? "yes" : $"NO: {report[1]}")} |");
        Array.ForEach(files, File.Delete);
        return holds;
    }

    /// <summary>The mean processor time of as many reads as take half a second of it.</summary>
    private static double Milliseconds(string[] files)
    {
        var (start, reads) = (Environment.CpuUsage.TotalTime, 0);
        for (; (Environment.CpuUsage.TotalTime - start).TotalSeconds < 0.5; reads++)
        {
            if (Outcome(files[0], files.ElementAtOrDefault(1)) is not Accepted and var refusal)
            {
                throw new InvalidOperationException(refusal);
            }
        }

        return (Environment.CpuUsage.TotalTime - start).TotalMilliseconds / reads;
    }
}
