using System.Diagnostics;
using Ipdsp.Hosting;
using Ipdsp.Runner.Processes;

namespace Ipdsp.Pipeline.Tests.Harness;

/// <summary>
/// One Azurite for the whole test run, with an account for each test. A new one costs more than most tests do, to start and
/// until Node has compiled it.
/// </summary>
internal static class SharedEmulator
{
    private const int Accounts = 200;

    // It ends when its input closes, which is after this process has, and so must delete its folder itself.
    private const string Script =
        "process.on('exit', () => fs.rmSync(process.argv[2], { recursive: true })); require(process.argv[1])";

    private static readonly Lazy<Task<string>> ConnectionString = new(StartAsync);
    private static Process? emulator;
    private static int taken;

    /// <returns>The connection string of an account that nothing has used.</returns>
    public static async Task<string> NewAccountAsync()
    {
        var number = Interlocked.Increment(ref taken);
        Assert.InRange(number, 1, Accounts);
        return (await ConnectionString.Value).Replace("=ipdsp;", $"=test{number};").Replace("/ipdsp;", $"/test{number};");
    }

    private static async Task<string> StartAsync()
    {
        var (node, launcher) = await AzuriteInstallation.EnsureAsync(TextWriter.Null, CancellationToken.None);
        var folder = Directory.CreateTempSubdirectory("ipdsp-test-").FullName;
        var names = Enumerable.Range(1, Accounts).Select(number => $"test{number}");
        emulator = Process.Start(Piped.StartInfo(node, ["-e", Script, launcher, folder, "--serve", .. names]))!;
        var errors = emulator.StandardError.ReadToEndAsync();
        return $"{await emulator.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException(await errors)};";
    }
}
