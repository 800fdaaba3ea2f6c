using System.Diagnostics;
using System.Text.Json;

namespace Ipdsp.Benchmarks;

/// <summary>One run. It gets a process of its own, so that its time includes compiling and its memory is its own.</summary>
internal sealed record Trial(Subject Subject, string Method, double Seconds)
{
    public const string ChildFlag = "--trial";

    public int Seed { get; init; } = 1;

    public long? Iterations { get; init; }

    /// <summary>A cost at which the run is stopped. The method is not told it.</summary>
    public double? Target { get; init; }

    public Dictionary<string, string> Parameters { get; init; } = [];

    public static void RunHere(string json)
    {
        var trial = JsonSerializer.Deserialize<Trial>(json) ?? throw new ArgumentException("No trial.", nameof(json));
        using var stop = new CancellationTokenSource();
        var (first, reached) = ((double?)null, (double?)null);
        var options = new SolveOptions
        {
            Method = trial.Method,
            TimeLimit = TimeSpan.FromSeconds(trial.Seconds),
            Seed = trial.Seed,
            Iterations = trial.Iterations,
            Parameters = trial.Parameters,
            Progress = sofar =>
            {
                first ??= sofar.Cost is null ? null : sofar.Seconds;
                if (reached is null && sofar.Cost <= trial.Target + 1e-6)
                {
                    reached = sofar.Seconds;
                    stop.Cancel();
                }
            },
        };
        var plan = Solver.Solve(trial.Subject.Load(), options, stop.Token);
        Console.Write(JsonSerializer.Serialize(new Outcome(trial, plan.Status, plan.Cost, plan.Seconds)
        {
            Bound = plan.LowerBound,
            Reason = plan.Reason,
            SecondsToFirstPlan = first,
            SecondsToTarget = reached,
            PeakMegabytes = Process.GetCurrentProcess().PeakWorkingSet64 / 1e6,
        }));
    }

    public Outcome Run()
    {
        var program = Path.Combine(AppContext.BaseDirectory, "Ipdsp.Benchmarks" + (OperatingSystem.IsWindows() ? ".exe" : ""));
        return JsonSerializer.Deserialize<Outcome>(OutputOf(program, ChildFlag, JsonSerializer.Serialize(this)))
            ?? throw new InvalidOperationException($"{this} printed no outcome.");
    }

    public static string OutputOf(string program, params string[] arguments)
    {
        using var child = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })
            ?? throw new InvalidOperationException($"{program} did not start.");
        var output = child.StandardOutput.ReadToEnd();
        child.WaitForExit();
        return child.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed.");
    }
}
