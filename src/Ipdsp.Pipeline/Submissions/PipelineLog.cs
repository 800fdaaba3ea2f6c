namespace Ipdsp.Pipeline;

public static partial class PipelineLog
{
    public const string Category = "Ipdsp";

    /// <summary>The alert rule in infra/monitoring.bicep fires on every log entry that starts with these words.</summary>
    public const string AlertPrefix = "Nightly regression";

    [LoggerMessage(LogLevel.Information, "{Experiment}: submission {Submission} is under way.")]
    public static partial void Started(this ILogger log, string experiment, int submission);

    [LoggerMessage(LogLevel.Information, "{Experiment}: {State}, with {Done} of {Runs} runs done and {Failed} failed.")]
    public static partial void Finished(
        this ILogger log, string experiment, ExperimentState state, int done, int runs, int failed);

    [LoggerMessage(
        LogLevel.Warning,
        "{Container}/{Blob} is ignored. A manifest is NAME.json at the top of its container; "
            + "NAME has at most 200 characters and does not end in a dot or a space.")]
    public static partial void Ignored(this ILogger log, string container, string blob);

    [LoggerMessage(LogLevel.Warning, "{Experiment}: {Warning}")]
    public static partial void Warned(this ILogger log, string experiment, string warning);

    [LoggerMessage(LogLevel.Error, AlertPrefix + " in {Experiment}: {Finding}")]
    public static partial void Regressed(this ILogger log, string experiment, string finding);
}
