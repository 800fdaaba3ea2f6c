using Ipdsp.Pipeline;

namespace Ipdsp.Cli.Control;

internal static class StatusText
{
    /// <summary>One line, followed by a line for each fault.</summary>
    public static string Of(ExperimentStatus status)
    {
        string?[] facts =
        [
            status.State.ToString().ToLowerInvariant(),
            status.Runs > 0 ? $"{status.Done:N0} of {status.Runs:N0} runs done" : null,
            status.Failed > 0 ? $"{status.Failed:N0} failed" : null,
            status.Regression is { } worse ? $"{(worse ? "a" : "no")} regression from {status.ComparedWith}" : null,
        ];
        return string.Join("\n  ", [$"{status.Experiment}: {string.Join(", ", facts.OfType<string>())}", .. status.Faults]);
    }

    public static InputException Unknown(string experiment) =>
        new($"There is no experiment \"{experiment}\" in this storage. `ipdsp status` lists those that there are.");
}
