using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Ipdsp.Runner.Outside;
using Ipdsp.Solvers;

namespace Ipdsp.Runner;

/// <summary>The life of a runner: it performs the runs that arrive on standard input, and ends when that closes.</summary>
internal static class RunnerLoop
{
    public static void Serve(Func<Instance, SolveOptions, Plan> solve)
    {
        // A terminal sends Ctrl+C to every process of a command. What becomes of a run is for its host to decide.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var requests = new BlockingCollection<RunRequest>();
        new Thread(() => Listen(requests)) { IsBackground = true }.Start();

        using var output = Console.OpenStandardOutput();
        using var errorOutput = Console.OpenStandardError();
        while (true)
        {
            Perform(requests.Take(), solve, output);
            errorOutput.WriteByte((byte)RunReport.EndOfErrorOutput);

            // The next run neither pays for this one's garbage nor counts it in its peak memory.
            GC.Collect();
        }
    }

    private static void Perform(RunRequest request, Func<Instance, SolveOptions, Plan> solve, Stream output)
    {
        using var reporter = new RunReporter(output, request.Deadline);
        try
        {
            var instance = InstanceFile.ReadContent(request.Instance, "instance.json");
            if (request.Outside is { } solver)
            {
                new OutsideRun(request, instance, reporter).Perform(solver, request.Folder);
                return;
            }

            var options = new SolveOptions
            {
                Method = request.Method,
                Parameters = request.Parameters,
                Seed = request.Seed,
                Iterations = request.Iterations,
                TimeLimit = TimeSpan.FromSeconds(request.TimeLimit),
                Progress = reporter.Note,
            };
            reporter.Begin(instance);
            reporter.End(solve(instance, options));
        }
        catch (Exception error)
        {
            reporter.Fail(error);
        }
    }

    // The pipe closes however the host ends, also by SIGKILL. A native solver would hold up an orderly exit.
    private static void Listen(BlockingCollection<RunRequest> requests)
    {
        using var self = Process.GetCurrentProcess();
        using var input = new BinaryReader(new BufferedStream(Console.OpenStandardInput()));
        RunRequest? last = null;
        try
        {
            while (true)
            {
                requests.Add(last = RunRequest.ReadFrom(input));
            }
        }
        catch (IOException)
        {
            if (last?.Outside is not null)
            {
                OutsideRun.Abandon(last.Folder);
            }

            self.Kill();
        }
    }
}
