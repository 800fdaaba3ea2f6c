using Azure;
using Azure.Identity;

namespace Ipdsp.Hosting;

/// <summary>Reaches the account that a connection string or an address names.</summary>
internal static class AccountConnection
{
    // Later requests wait out an outage. The first does not, since a mistyped address looks like one.
    private static readonly TimeSpan TimeToAnswer = TimeSpan.FromSeconds(20);

    public static async Task<StorageAccount> OpenAsync(string storage, CancellationToken cancellation)
    {
        var account = Parse(storage.Trim());
        var address = account.Blobs.Uri.GetLeftPart(UriPartial.Path);
        using var soon = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        soon.CancelAfter(TimeToAnswer);
        try
        {
            await account.Blobs.GetBlobContainerClient(PipelineStorage.ManifestsName).ExistsAsync(soon.Token);
            return account;
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new HostingException($"The storage at {address} does not answer. Check the address, and that it is running.");
        }
        catch (Exception error) when (error is RequestFailedException or AuthenticationFailedException)
        {
            throw new HostingException($"The storage at {address} refused: {Outage.Cause(error)}");
        }
    }

    // The credential probes for a managed identity, so it is built only for an address.
    private static StorageAccount Parse(string storage) => Uri.TryCreate(storage, UriKind.Absolute, out Uri? address)
        ? address is { Scheme: "https", AbsolutePath: "/", Query: "" }
            ? StorageAccount.FromAddress(address, new DefaultAzureCredential())
            : throw new InputException(
                "A storage address looks like https://ACCOUNT.blob.core.windows.net, with nothing after it.")
        : StorageAccount.FromConnectionString(storage);
}
