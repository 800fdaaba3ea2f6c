using System.ComponentModel;
using System.Diagnostics;

namespace Ipdsp.Runner.Processes;

/// <summary>An outside solver's process. Disposing ends it, with all that it has started.</summary>
internal sealed class RunningProgram : IDisposable
{
    private const int KeptBytes = 1000;

    private static readonly Lock Starting = new();
    private static Process? latest;

    private readonly Process process;
    private readonly byte[][] tails = [[], []];
    private readonly Thread[] readers;
    private long printed;
    private long measured;
    private Usage usage;

    /// <exception cref="InputException">The program cannot be started.</exception>
    public RunningProgram(string program, IEnumerable<string> arguments, string folder)
    {
        using var alone = Starting.EnterScope();
        ProcessTree.BecomeRoot();
        try
        {
            latest = process = Process.Start(Piped.StartInfo(program, arguments, folder))!;
        }
        catch (Win32Exception error)
        {
            throw new InputException($"The program could not be started. {error.Message}", error);
        }

        measured = Stopwatch.GetTimestamp();
        process.StandardInput.Close();
        readers = [Drain(process.StandardError.BaseStream, 0), Drain(process.StandardOutput.BaseStream, 1)];
    }

    public int ExitCode => process.ExitCode;

    public long BytesPrinted => Interlocked.Read(ref printed);

    /// <summary>The end of its error output, or if there is none, of its standard output.</summary>
    public string OutputTail =>
        Quote.Printable(Encoding.UTF8.GetString(Array.Find(tails, tail => tail.Length > 0) ?? [])).Trim();

    /// <summary>For a runner that is about to die: ends its program, and lets no other start.</summary>
    public static void EndAndForbid()
    {
        Starting.Enter();
        Kill(latest);
    }

    public bool EndsWithin(TimeSpan time) => process.WaitForExit(time);

    /// <summary>Off Linux, that of the first process alone. Once that has gone, its last measurement stands.</summary>
    public Usage Measure()
    {
        process.Refresh();
        Fallible.Try(() => usage = OperatingSystem.IsLinux()
            ? MeasureTree()
            : new(process.TotalProcessorTime.TotalSeconds, process.WorkingSet64, null));
        return usage;
    }

    public void End()
    {
        Kill(process);
        process.WaitForExit();
        Array.ForEach(readers, reader => reader.Join(TimeSpan.FromSeconds(1)));
    }

    public void Dispose()
    {
        End();
        using var alone = Starting.EnterScope();
        latest = null;
        process.Dispose();
    }

    private static void Kill(Process? program)
    {
        program?.Kill(entireProcessTree: !OperatingSystem.IsLinux());
        ProcessTree.End(Environment.ProcessId);
    }

    // The tree is taken to have been as it is now since the last measurement.
    private Usage MeasureTree()
    {
        var (cpuSeconds, bytes, isBusy) = ProcessTree.Usage();
        var since = Stopwatch.GetElapsedTime(measured).TotalSeconds;
        measured = Stopwatch.GetTimestamp();
        return new(cpuSeconds, bytes, (usage.BusySeconds ?? 0) + (isBusy ? since : 0));
    }

    private Thread Drain(Stream output, int tail)
    {
        var reader = new Thread(() =>
        {
            var buffer = new byte[1 << 16];
            for (int count; (count = output.Read(buffer)) > 0; Interlocked.Add(ref printed, count))
            {
                byte[] joined = [.. tails[tail], .. buffer.AsSpan(Math.Max(0, count - KeptBytes)..count)];
                tails[tail] = joined[Math.Max(0, joined.Length - KeptBytes)..];
            }
        })
        { IsBackground = true };
        reader.Start();
        return reader;
    }
}
