using System.Runtime.InteropServices;

namespace Ipdsp.Functions;

/// <summary>
/// Ends this worker when the Functions host that started it is gone. The worker library stays up, and would keep the runners at
/// work beside those of the next host. On Windows the host's job object sees to it.
/// </summary>
internal static class HostWatch
{
    public static async Task ExitWithHostAsync()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        // An orphan is given another parent.
        for (var host = ParentId(); ParentId() == host;)
        {
            await Task.Delay(TimeSpan.FromSeconds(0.5));
        }

        // An orderly stop would wait for the host. The runs are delivered again, as after any other death.
        Environment.Exit(1);
    }

    [DllImport("libc", EntryPoint = "getppid")]
    private static extern int ParentId();
}
