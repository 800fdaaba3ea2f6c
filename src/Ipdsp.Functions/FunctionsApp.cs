using Azure.Core;
using Azure.Identity;
using Ipdsp.Pipeline;
using Ipdsp.Pipeline.Storage;
using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Ipdsp.Functions;

/// <summary>The app's services. The pipeline uses the same storage account as the Functions host.</summary>
internal static class FunctionsApp
{
    public const string Storage = "AzureWebJobsStorage";
    public const string StorageAddress = $"{Storage}:blobServiceUri";
    public const string StorageIdentity = $"{Storage}:clientId";

    public static FunctionsApplicationBuilder CreateBuilder(string[] args)
    {
        var builder = FunctionsApplication.CreateBuilder(args);
        builder.Services.AddSingleton(services =>
        {
            var configuration = services.GetRequiredService<IConfiguration>();
            var settings = PipelineSettings.Read(name => configuration[name]);
            return new PipelineServices(new(AccountOf(configuration)), settings, services.GetRequiredService<ILoggerFactory>());
        });
        return builder;
    }

    private static StorageAccount AccountOf(IConfiguration configuration)
    {
        if (configuration[Storage] is { Length: > 0 } connectionString)
        {
            return StorageAccount.FromConnectionString(connectionString);
        }

        var address = configuration[StorageAddress]
            ?? throw new InvalidOperationException(
                $"Set {Storage} to a connection string, or {Storage}__blobServiceUri to an address.");
        TokenCredential credential = configuration[StorageIdentity] is { Length: > 0 } clientId
            ? new ManagedIdentityCredential(ManagedIdentityId.FromUserAssignedClientId(clientId))
            : new DefaultAzureCredential();
        return StorageAccount.FromAddress(new Uri(address), credential);
    }
}
