namespace Ipdsp.Hosting;

/// <summary>
/// The local storage under a folder. One host at a time owns it and publishes its connection string there. Other commands
/// use that, or with no host about start the emulator themselves for a moment.
/// </summary>
public sealed class StorageFolder(string folder)
{
    private readonly string inside = Path.Combine(folder, ".ipdsp");

    public bool Exists => File.Exists(EmulatorLock);

    public string ConnectionFile => Path.Combine(inside, "connection-string");

    private string EmulatorLock => Path.Combine(inside, "azurite.lock");

    /// <summary>Claims the folder for a <c>run</c> or a <c>serve</c>.</summary>
    public FileStream Occupy()
    {
        Create();
        return LockFile.TryTake(Path.Combine(inside, "host.lock")) ?? throw new InputException(
            $"{folder} is in use by another ipdsp run or serve. Wait for that to end, stop it, or choose another folder.");
    }

    /// <summary>Starts the emulator for the host that has occupied the folder.</summary>
    public async Task<StorageConnection> HostAsync(TextWriter notices, CancellationToken cancellation)
    {
        var connection = await StartAsync(await LockFile.TakeAsync(EmulatorLock, cancellation), notices, cancellation);
        await File.WriteAllTextAsync($"{ConnectionFile}.new", connection.Account.ConnectionString, CancellationToken.None);
        File.Move($"{ConnectionFile}.new", ConnectionFile);
        return connection;
    }

    public async Task<StorageConnection> VisitAsync(TextWriter notices, CancellationToken cancellation)
    {
        Create();
        while (true)
        {
            if (LockFile.TryTake(EmulatorLock) is { } held)
            {
                return await StartAsync(held, notices, cancellation);
            }

            try
            {
                return await StorageConnection.ToAccountAsync(
                    await File.ReadAllTextAsync(ConnectionFile, cancellation), cancellation);
            }
            catch (FileNotFoundException)
            {
                await Task.Delay(LockFile.RetryInterval, cancellation);
            }
        }
    }

    private async Task<StorageConnection> StartAsync(FileStream held, TextWriter notices, CancellationToken cancellation)
    {
        try
        {
            File.Delete(ConnectionFile);
            var emulator = await Azurite.StartAsync(inside, notices, cancellation);
            return new(emulator, async () =>
            {
                File.Delete(ConnectionFile);
                await emulator.DisposeAsync();
                await held.DisposeAsync();
            });
        }
        catch
        {
            await held.DisposeAsync();
            throw;
        }
    }

    private void Create()
    {
        try
        {
            Directory.CreateDirectory(folder);

            // The connection string holds the key, so other users of the machine may not read it.
            _ = OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(inside)
                : Directory.CreateDirectory(inside, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder} cannot be used as a folder. {error.Message}", error);
        }
    }
}
