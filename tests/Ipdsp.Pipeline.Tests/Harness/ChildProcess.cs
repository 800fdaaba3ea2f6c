using System.Diagnostics;
using System.Text;

namespace Ipdsp.Pipeline.Tests.Harness;

/// <summary>A program that a test has started, with all that it has printed so far.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder error = new();

    public ChildProcess(IReadOnlyList<string> command, string folder, IReadOnlyDictionary<string, string?>? environment = null)
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment ?? new Dictionary<string, string?>())
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => Append(output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(error, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public string Output => Text(output);

    public string Error => Text(error);

    public async Task<ChildProcess> ExitsAsync(int code)
    {
        await Task.WhenAny(process.WaitForExitAsync(), Task.Delay(Eventually.Patience));
        Assert.True(
            process.HasExited && process.ExitCode == code,
            $"Expected exit code {code}, not {(process.HasExited ? process.ExitCode : "none")}.\n{Output}\n{Error}");
        return this;
    }

    /// <summary>SIGKILL, for this process alone.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit(Eventually.Patience);
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit(TimeSpan.FromSeconds(10));
        process.Dispose();
    }

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
        {
            text.Append(line is null ? "" : line + "\n");
        }
    }

    private static string Text(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}
