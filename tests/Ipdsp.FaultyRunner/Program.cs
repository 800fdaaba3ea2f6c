using System.Diagnostics;
using System.Runtime.InteropServices;
using Ipdsp.Core;
using Ipdsp.Runner;
using Ipdsp.Solvers;

namespace Ipdsp.FaultyRunner;

/// <summary>
/// The real runner around a solver that misbehaves as the instance's name says, and notes each solve in a journal. The id of
/// the first customer is the journal's folder. Tests put it in the runner's place by the setting IPDSP_RUNNER.
/// </summary>
internal static class Program
{
    private const int Chunk = 16 << 20;

    private static void Main() => RunnerLoop.Serve((instance, options) =>
    {
        var folder = instance.Customers[0].Id;
        var host = Environment.GetEnvironmentVariable("JOURNAL_HOST");
        void Note(string what) => File.AppendAllText(
            Path.Combine(folder, $"{Environment.ProcessId}.journal"),
            $"{what}|{instance.Name}|{options.Seed}|{host}|{DateTime.UtcNow.Ticks}\n");

        Note("start");
        var plan = Solver.Solve(instance, options);
        if (!File.Exists(Path.Combine(folder, "mended")))
        {
            Misbehave(instance.Name.Split('-')[0], Path.Combine(folder, "released"));
        }

        Note("end");
        return plan;
    });

    private static void Misbehave(string how, string release)
    {
        switch (how)
        {
            case "ramble":
                Console.Error.Write("First words".PadRight(1 << 20, '_'));
                goto case "crash";
            case "crash":
                Console.Error.WriteLine("Segmentation fault in the solver");
                Process.GetCurrentProcess().Kill();
                break;
            case "hang":
                Thread.Sleep(Timeout.Infinite);
                break;
            case "hog":
                Hog();
                break;
            case "heap":
                GC.KeepAlive(Enumerable.Range(0, 64).Select(_ => new byte[Chunk]).ToList());
                break;
            case "shout":
                throw new InvalidOperationException(new string('!', 1 << 20));
            case "chatter":
                Console.Write("A native solver prints without a line end");
                Console.Error.Write(new string('.', 1 << 20));
                break;
            case "slow":
                Thread.Sleep(200);
                break;
            case "held":
                while (!File.Exists(release))
                {
                    Thread.Sleep(50);
                }

                break;
        }
    }

    // Native memory, as OR-Tools takes it, which no limit of the collector's can stop. At most 1 GB, should the cap fail.
    private static void Hog()
    {
        var filling = new byte[Chunk];
        for (int chunk = 0; chunk < 64; chunk++)
        {
            Marshal.Copy(filling, 0, Marshal.AllocHGlobal(Chunk), Chunk);
            Thread.Sleep(10);
        }

        Thread.Sleep(Timeout.Infinite);
    }
}
