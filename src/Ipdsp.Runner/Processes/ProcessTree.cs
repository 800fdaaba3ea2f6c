using System.Globalization;
using System.Runtime.InteropServices;

namespace Ipdsp.Runner.Processes;

/// <summary>
/// All the processes that a runner has started, directly or not. On Linux the runner leads a session and adopts their orphans, so
/// one that detaches itself is still its descendant, and one that outlives the runner is still in its session.
/// </summary>
public static class ProcessTree
{
    private const int SetChildSubreaper = 36;
    private const int SigKill = 9;
    private const int SigCont = 18;
    private const int SigStop = 19;
    private const int TicksPerSecond = 100;

    /// <summary>Kills what the runner has started, but not the runner, which may be gone.</summary>
    public static void End(int runner)
    {
        // Until none is left that could start another. One that is stuck in the kernel has its signal, and is not waited for.
        HashSet<int> killed = [];
        while (Members(runner).FindAll(member => killed.Add(member.Id)) is [_, ..] members)
        {
            members.ForEach(member => _ = Kill(member.Id, SigKill));
        }
    }

    /// <summary>
    /// Makes this process the root of a tree. Leaving the terminal's session also keeps Ctrl+C from its programs.
    /// </summary>
    internal static void BecomeRoot()
    {
        if (OperatingSystem.IsLinux())
        {
            _ = SetSid();
            _ = Prctl(SetChildSubreaper, 1, 0, 0, 0);
        }
    }

    /// <summary>
    /// What this process's tree has used, those that have ended included; its memory now; and whether it wants a core.
    /// </summary>
    internal static (double CpuSeconds, long Bytes, bool IsBusy) Usage()
    {
        var members = Members(Environment.ProcessId);
        var ticks = members.Sum(member => member.OwnTicks + member.ChildrensTicks) + Read("/proc/self")?.ChildrensTicks ?? 0;
        var bytes = members.Sum(member => member.Pages) * Environment.SystemPageSize;
        return ((double)ticks / TicksPerSecond, bytes, members.Exists(HasRunnableThread));
    }

    /// <summary>Holds this process's tree still for a time.</summary>
    internal static void Pause(TimeSpan time)
    {
        var members = Members(Environment.ProcessId);
        members.ForEach(member => _ = Kill(member.Id, SigStop));
        Thread.Sleep(time);
        members.ForEach(member => _ = Kill(member.Id, SigCont));
    }

    private static bool HasRunnableThread(Member member) => Fallible.OrDefault(() =>
        Directory.EnumerateDirectories($"/proc/{member.Id}/task").Any(thread => Read(thread) is { IsRunnable: true }));

    private static List<Member> Members(int runner)
    {
        List<Member> all = !OperatingSystem.IsLinux() ? [] : [.. Directory.EnumerateDirectories("/proc")
            .Where(folder => char.IsAsciiDigit(folder[^1])).Select(Read).OfType<Member>().Where(other => other.Id != runner)];
        var children = all.Where(member => member.Session != runner).ToLookup(member => member.Parent);
        List<Member> members = [.. all.Where(member => member.Session == runner), .. children[runner]];
        for (var next = 0; next < members.Count; next++)
        {
            members.AddRange(children[members[next].Id]);
        }

        return members;
    }

    // The fields are numbered as in proc_pid_stat(5). The second is the program's name in brackets, which may hold anything.
    private static Member? Read(string folder) => Fallible.OrDefault(() =>
    {
        var line = File.ReadAllText($"{folder}/stat");
        var fields = line[(line.LastIndexOf(')') + 1)..].Split(' ');
        long Field(int number) => long.Parse(fields[number - 2], CultureInfo.InvariantCulture);
        return fields.Length < 24 ? null : new Member(
            int.Parse(line.AsSpan(0, line.IndexOf(' ')), CultureInfo.InvariantCulture),
            fields[1] == "R", (int)Field(4), (int)Field(6), Field(14) + Field(15), Field(16) + Field(17), Field(24));
    });

    [DllImport("libc", EntryPoint = "setsid")]
    private static extern int SetSid();

    [DllImport("libc", EntryPoint = "prctl")]
    private static extern int Prctl(int option, nuint second, nuint third, nuint fourth, nuint fifth);

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int process, int signal);

    private sealed record Member(
        int Id, bool IsRunnable, int Parent, int Session, long OwnTicks, long ChildrensTicks, long Pages);
}
