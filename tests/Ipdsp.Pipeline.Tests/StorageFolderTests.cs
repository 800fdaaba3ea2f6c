using Ipdsp.Hosting;

namespace Ipdsp.Pipeline.Tests;

public sealed class StorageFolderTests : Sandbox
{
    [Fact]
    public async Task A_connection_string_that_cannot_be_read_is_not_waited_for()
    {
        Directory.CreateDirectory(PathOf("results", ".ipdsp", "connection-string"));
        using var emulator = LockFile.TryTake(PathOf("results", ".ipdsp", "azurite.lock"));

        var status = await ExitsAsync(1, "status", "--storage", "./results");

        Assert.Contains("connection-string", status.Error, StringComparison.Ordinal);
    }
}
