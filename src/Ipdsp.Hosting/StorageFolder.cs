using Ipdsp.Runner.Processes;

namespace Ipdsp.Hosting;

/// <summary>
/// The local storage under a folder. One host at a time owns it and publishes its connection string there. Other commands
/// use that, or with no host about start the emulator themselves for a moment.
/// </summary>
internal sealed class StorageFolder(string folder) : IAsyncDisposable
{
    private readonly string inside = Path.Combine(folder, ".ipdsp");
    private FileStream? hostLock;
    private FileStream? emulatorLock;

    public bool Exists => File.Exists(EmulatorLock);

    /// <summary>Null unless this process has started it.</summary>
    public Azurite? Emulator { get; private set; }

    private string ConnectionFile => Path.Combine(inside, "connection-string");

    private string EmulatorLock => Path.Combine(inside, "azurite.lock");

    /// <summary>Claims the folder for a <c>run</c> or a <c>serve</c>.</summary>
    public void Occupy()
    {
        Create();
        hostLock = LockFile.TryTake(Path.Combine(inside, "host.lock")) ?? throw new InputException(
            $"{folder} is in use by another ipdsp run or serve. Wait for that to end, stop it, or choose another folder.");
    }

    public async Task<StorageAccount> ConnectAsync(TextWriter notices, CancellationToken cancellation)
    {
        Create();
        while ((emulatorLock = LockFile.TryTake(EmulatorLock)) is null)
        {
            if (hostLock is null && Published() is { } published)
            {
                return await AccountConnection.OpenAsync(published, cancellation);
            }

            await Task.Delay(LockFile.RetryInterval, cancellation);
        }

        File.Delete(ConnectionFile);
        Emulator = await Azurite.StartAsync(inside, notices, cancellation);
        if (hostLock is not null)
        {
            await File.WriteAllTextAsync($"{ConnectionFile}.new", Emulator.ConnectionString, CancellationToken.None);
            File.Move($"{ConnectionFile}.new", ConnectionFile);
        }

        return StorageAccount.FromConnectionString(Emulator.ConnectionString);
    }

    public async ValueTask DisposeAsync()
    {
        if (Emulator is not null)
        {
            File.Delete(ConnectionFile);
            await Emulator.DisposeAsync();
        }

        emulatorLock?.Dispose();
        hostLock?.Dispose();
    }

    private string? Published()
    {
        try
        {
            return File.ReadAllText(ConnectionFile);
        }
        catch (FileNotFoundException)
        {
            // The host is starting or stopping.
            return null;
        }
    }

    private void Create() => Fallible.OrRefuse($"{folder} cannot be used as a folder.", () =>
    {
        Directory.CreateDirectory(folder);

        // The connection string holds the key, so other users of the machine may not read it.
        return OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(inside)
            : Directory.CreateDirectory(inside, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
    });
}
