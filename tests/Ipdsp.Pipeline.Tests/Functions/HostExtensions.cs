using System.Globalization;
using Microsoft.Azure.WebJobs.Extensions.DurableTask;
using Microsoft.Azure.WebJobs.Host;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using NCrontab;

namespace Ipdsp.Pipeline.Tests.Functions;

/// <summary>Has the extensions of the Functions host bind and validate host.json, as they do when it starts.</summary>
internal static class HostExtensions
{
    public const string Override = "AzureFunctionsJobHost__";

    /// <summary>Throws where the host would not start, and also for a misspelt key, which the host would pass over.</summary>
    public static (DurableTaskOptions Durable, AzureStorageOptions Storage) Judge(IReadOnlyDictionary<string, string?> settings)
    {
        var hostJson = new ConfigurationBuilder()
            .AddJsonFile(Repository.PathOf("host.json"))
            .AddInMemoryCollection(settings
                .Where(setting => setting.Key.StartsWith(Override, StringComparison.Ordinal))
                .ToDictionary(setting => setting.Key[Override.Length..].Replace("__", ":"), setting => setting.Value))
            .Build();

        // Nothing connects to this storage: the extensions are initialised, and not started. Where a container's name is
        // set, the durable extension takes itself to be in Azure, and writes its telemetry to the console.
        using var host = new HostBuilder()
            .ConfigureAppConfiguration(configuration => configuration
                .AddInMemoryCollection(hostJson.AsEnumerable().ToDictionary(key => $"AzureWebJobs:{key.Key}", key => key.Value))
                .AddInMemoryCollection([new("AzureWebJobsStorage", "UseDevelopmentStorage=true"), new("CONTAINER_NAME", "")]))
            .ConfigureWebJobs(jobs => jobs.AddDurableTask())
            .Build();
        host.Services.GetRequiredService<IExtensionRegistry>();

        // The timer extension's parser.
        foreach (var schedule in AppFiles.BoundSettings.Where(settings.ContainsKey))
        {
            _ = CrontabSchedule.Parse(settings[schedule], new() { IncludingSeconds = true });
        }

        _ = TimeSpan.Parse(hostJson["functionTimeout"]!, CultureInfo.InvariantCulture);
        _ = hostJson.GetSection("logging:logLevel").GetChildren().Select(level => Enum.Parse<LogLevel>(level.Value!)).ToList();
        var durable = Assert.Single(hostJson.GetSection("extensions").GetChildren());
        return (Strictly<DurableTaskOptions>(durable), Strictly<AzureStorageOptions>(durable.GetSection("storageProvider")));
    }

    private static T Strictly<T>(IConfiguration section) => section.Get<T>(binder => binder.ErrorOnUnknownConfiguration = true)!;
}
