using Azure.Core;
using Azure.Storage.Blobs;

namespace Ipdsp.Pipeline.Storage;

/// <summary>Where a storage account is and how to sign in: a connection string, or an address with a credential.</summary>
public sealed class StorageAccount(BlobServiceClient blobs, string? connectionString, TokenCredential? credential)
{
    public BlobServiceClient Blobs => blobs;

    public string? ConnectionString => connectionString;

    public TokenCredential? Credential => credential;

    public Container Open(string container) => new(blobs.GetBlobContainerClient(container));

    public static StorageAccount FromConnectionString(string connectionString)
    {
        try
        {
            return new(new(connectionString, WithLongRetries(new BlobClientOptions())), connectionString, null);
        }
        catch (Exception error) when (error is FormatException or ArgumentException)
        {
            // The text may hold a key, so it is not repeated.
            throw new InputException("The storage connection string is malformed. Copy it again, whole and in quotes.");
        }
    }

    public static StorageAccount FromAddress(Uri blobService, TokenCredential credential) =>
        new(new(blobService, credential, WithLongRetries(new BlobClientOptions())), null, credential);

    /// <summary>Makes a client sit out an outage of several minutes, where by default it gives up within one.</summary>
    public static TOptions WithLongRetries<TOptions>(TOptions options)
        where TOptions : ClientOptions
    {
        options.Retry.Mode = RetryMode.Fixed;
        options.Retry.Delay = TimeSpan.FromSeconds(1);
        options.Retry.MaxRetries = 600;
        return options;
    }
}
