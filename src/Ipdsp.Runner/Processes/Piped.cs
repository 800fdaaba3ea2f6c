using System.Diagnostics;

namespace Ipdsp.Runner.Processes;

public static class Piped
{
    /// <summary>For a child whose three streams are ours, and which opens no window.</summary>
    public static ProcessStartInfo StartInfo(string program, IEnumerable<string> arguments, string folder = "") =>
        new(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };
}
