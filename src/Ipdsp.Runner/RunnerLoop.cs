using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Ipdsp.Runner.Outside;
using Ipdsp.Runner.Processes;

namespace Ipdsp.Runner;

/// <summary>The life of a runner: it performs the runs that arrive on standard input, and ends when that closes.</summary>
internal static class RunnerLoop
{
    private const int LongestError = 2000;

    public static void Serve(Func<Instance, SolveOptions, Plan> solve)
    {
        // A terminal sends Ctrl+C to every process of a command. What becomes of a run is for its host to decide.
        using var interrupt = Ignore(PosixSignal.SIGINT);
        using var requests = new BlockingCollection<RunRequest>();
        new Thread(() => Listen(requests)) { IsBackground = true }.Start();

        using var output = Console.OpenStandardOutput();
        using var errorOutput = Console.OpenStandardError();
        while (true)
        {
            var request = requests.Take();

            // A script may end its helpers by signalling its whole process group, which holds this runner too.
            using var spared = request.Outside is null ? null : Ignore(PosixSignal.SIGTERM);
            var reporter = new RunReporter(output, request.Deadline);
            reporter.Report(() => Perform(request, solve, reporter));
            errorOutput.WriteByte((byte)RunReport.EndOfErrorOutput);

            // The next run neither pays for this one's garbage nor counts it in its peak memory.
            GC.Collect();
        }
    }

    private static PosixSignalRegistration Ignore(PosixSignal signal) =>
        PosixSignalRegistration.Create(signal, context => context.Cancel = true);

    private static RunEnd Perform(RunRequest request, Func<Instance, SolveOptions, Plan> solve, RunReporter reporter)
    {
        try
        {
            var instance = InstanceFile.ReadContent(request.Instance, "instance.json");
            if (request.Outside is { } solver)
            {
                return new OutsideRun(request, instance, reporter).Perform(solver);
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
            var plan = solve(instance, options);
            reporter.Note(plan);
            return new(plan.Status, plan.Reason, plan.Seconds);
        }
        catch (Exception error)
        {
            var message = error is InputException ? error.Message : $"{error.GetType().Name}: {error.Message}";
            var shortened = message.Length <= LongestError ? message : $"{message[..LongestError]}...";
            return new(null, shortened, OutOfMemory: error.GetBaseException() is OutOfMemoryException);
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
                RunningProgram.EndAndForbid();
                RunFolder.Delete(last.Folder);
            }

            self.Kill();
        }
    }
}
