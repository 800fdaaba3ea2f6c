using Google.OrTools.Init;

namespace Ipdsp.Solvers;

/// <summary>OR-Tools' native library, which not every system can load. Nothing asks for it before a method needs it.</summary>
internal static class OrToolsLibrary
{
    private static readonly Lazy<string?> Loading = new(Load);

    /// <summary>Null if the library works. Otherwise the cause and the cure, to follow "because".</summary>
    public static string? Fault => Loading.Value;

    private static string Cure => RuntimeInformation.RuntimeIdentifier switch
    {
        "win-arm64" => "It has no build for Windows on Arm; use the x64 build of .NET.",
        var system when system.Contains("musl", StringComparison.Ordinal) =>
            "It has no build for musl, as on Alpine; use a Linux with glibc, such as Debian.",
        _ when OperatingSystem.IsWindows() => "Install the Microsoft Visual C++ Redistributable for x64.",
        _ => "It needs a 64-bit system, and the runtimes folder beside the program; install Ipdsp again.",
    };

    private static string? Load()
    {
        try
        {
            OrToolsVersion.VersionString();
            return null;
        }
        catch (Exception error) when (error is TypeInitializationException or TypeLoadException or BadImageFormatException)
        {
            return $"OR-Tools' native library cannot be loaded. {Cure}";
        }
    }
}
