using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Cli.Control;

/// <summary>A command that works on storage, and so may be let down by it.</summary>
internal abstract class StorageCommand : Subcommand
{
    protected const string DefaultFolder = "results";
    private const string Setting = "IPDSP_STORAGE";

    private readonly Option<string> storage;

    protected StorageCommand(string name, string description, params string[] examples)
        : base(name, description, examples) => Add(storage = Flag.Text(
            "--storage",
            "The folder of a run or a serve, a connection string, or https://ACCOUNT.blob.core.windows.net. "
                + $"[default: ${Setting}, else {DefaultStorageHelp}]",
            "STORAGE"));

    protected virtual string DefaultStorageHelp => DefaultFolder;

    protected string? GivenStorage => ValueOrSetting(storage, Setting);

    protected static string FolderOf(string experiment) => Path.Combine(DefaultFolder, experiment);

    /// <summary>Does something with the storage, without hosting any run.</summary>
    protected async Task<T> VisitAsync<T>(string place, Func<PipelineServices, Task<T>> visit)
    {
        await using var session = new HostSession(place, Settings(cores: null));
        return await session.WatchAsync(visit(await session.ConnectAsync(Error, Cancellation)));
    }

    /// <returns>The <see cref="ExitCode"/>.</returns>
    protected abstract Task<int> WorkAsync();

    protected sealed override async Task<int> RunAsync()
    {
        try
        {
            return await WorkAsync();
        }
        catch (IOException fault) when (FullDisk.Explains(fault))
        {
            Error.WriteLine($"{fault.Message}\nThe finished runs are kept. Make room, and the same command resumes.");
            return ExitCode.Crashed;
        }
        catch (Exception fault) when (fault is HostingException or InvalidDataException || Outage.Explains(fault))
        {
            Cancellation.ThrowIfCancellationRequested();
            Error.WriteLine(fault is HostingException ? fault.Message : Outage.Cause(fault));
            return ExitCode.Failed;
        }
    }
}
