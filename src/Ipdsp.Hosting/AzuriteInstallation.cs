using System.Diagnostics;
using Ipdsp.Runner.Processes;

namespace Ipdsp.Hosting;

/// <summary>The pinned Azurite in the user's cache, installed from npm on first use.</summary>
/// <param name="Node">The Node executable.</param>
/// <param name="Launcher">The script that runs Azurite.</param>
internal sealed record AzuriteInstallation(string Node, string Launcher)
{
    // The last version that runs on Node 20. The launcher uses its inner parts, so check those before changing it.
    private const string Version = "3.35.0";

    public static async Task<AzuriteInstallation> EnsureAsync(TextWriter notices, CancellationToken cancellation)
    {
        var node = Find("node");
        var folder = Directory.CreateDirectory(Path.Combine(CacheFolder(), $"azurite-{Version}")).FullName;
        using var turn = await LockFile.TakeAsync(Path.Combine(folder, "install.lock"), cancellation);
        var installed = Path.Combine(folder, "installed");
        if (!File.Exists(installed))
        {
            await notices.WriteLineAsync(
                $"Installing the storage emulator, Azurite {Version}, into {folder}. This happens once.");
            await InstallAsync(folder, cancellation);
            await File.WriteAllTextAsync(installed, Version, cancellation);
        }

        using var embedded =
            new BinaryReader(typeof(AzuriteInstallation).Assembly.GetManifestResourceStream("azurite-launcher.js")!);
        var script = embedded.ReadBytes((int)embedded.BaseStream.Length);
        var launcher = Path.Combine(folder, $"launcher-{ContentHash.Of(script)}.js");
        if (!File.Exists(launcher) || new FileInfo(launcher).Length != script.Length)
        {
            await File.WriteAllBytesAsync(launcher, script, CancellationToken.None);
        }

        return new(node, launcher);
    }

    private static async Task InstallAsync(string folder, CancellationToken cancellation)
    {
        // An interrupted install leaves packages that npm would take for whole.
        var packages = Path.Combine(folder, "node_modules");
        if (Directory.Exists(packages))
        {
            Directory.Delete(packages, recursive: true);
        }

        await File.WriteAllTextAsync(Path.Combine(folder, "package.json"), "{ \"private\": true }", cancellation);
        string[] arguments = ["install", $"azurite@{Version}", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
        using var npm = Process.Start(Piped.StartInfo(Find("npm"), arguments, folder))!;
        npm.StandardInput.Close();
        await using var stop = cancellation.Register(() => npm.Kill(entireProcessTree: true));
        var output =
            await Task.WhenAll(npm.StandardOutput.ReadToEndAsync(cancellation), npm.StandardError.ReadToEndAsync(cancellation));
        await npm.WaitForExitAsync(cancellation);
        if (npm.ExitCode != 0)
        {
            throw new HostingException(
                $"npm could not install Azurite. Check the network, or give --storage.\n{output[1].Trim()}");
        }
    }

    private static string Find(string program) =>
        SearchPath.Find(program, SearchPath.Folders, ".cmd") ?? throw new InputException(
            $"Experiments keep their data in the Azurite storage emulator, which needs Node, and \"{program}\" is not on the "
            + "PATH. Install Node 20 or newer, with npm, from https://nodejs.org, or give --storage.");

    private static string CacheFolder() => Path.Combine(
        Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } cache ? cache
        : OperatingSystem.IsWindows() ? Special(Environment.SpecialFolder.LocalApplicationData)
        : Path.Combine(Special(Environment.SpecialFolder.UserProfile), ".cache"),
        "ipdsp");

    private static string Special(Environment.SpecialFolder folder) =>
        Environment.GetFolderPath(folder, Environment.SpecialFolderOption.DoNotVerify);
}
