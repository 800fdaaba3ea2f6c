using System.ComponentModel;
using System.Diagnostics;

namespace Ipdsp.Pipeline.Benchmarks;

/// <summary>One command of the tool, from the start of its process to its exit.</summary>
internal static class Tool
{
    public static async Task<(double Seconds, long PeakMemory)> TimeAsync(string folder, params string[] command)
    {
        string[] arguments = [Path.Combine(AppContext.BaseDirectory, "Ipdsp.Cli.dll"), .. command];
        var clock = Stopwatch.StartNew();
        using var tool = Process.Start(new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            Environment = { ["IPDSP_STORAGE"] = null },
        })!;
        var exited = Task.WhenAll(tool.StandardOutput.ReadToEndAsync(), tool.WaitForExitAsync());
        long peak = 0;
        while (await Task.WhenAny(exited, Task.Delay(250)) != exited)
        {
            try
            {
                tool.Refresh();
                peak = Math.Max(peak, Math.Max(tool.PeakWorkingSet64, tool.WorkingSet64));
            }
            catch (Exception error) when (error is InvalidOperationException or Win32Exception)
            {
                // It has just exited.
            }
        }

        return tool.ExitCode == 0 ? (clock.Elapsed.TotalSeconds, peak) : throw new InvalidOperationException("The tool failed.");
    }
}
