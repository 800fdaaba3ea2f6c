namespace Ipdsp.Cli.Control;

internal static class StatusText
{
    /// <summary>One line, followed by a night's verdict and a line for each fault and each cause of failed runs.</summary>
    public static string Of(ExperimentStatus status)
    {
        string?[] facts =
        [
            status.State.ToString().ToLowerInvariant(),
            status.Runs > 0 ? $"{status.Done:N0} of {status.Runs:N0} runs done" : null,
            status.Failed > 0 ? $"{status.Failed:N0} failed" : null,
            status.Regression is { } worse ? $"{(worse ? "a" : "no")} regression from {status.ComparedWith}" : null,
        ];
        string?[] lines =
        [
            $"{status.Experiment}: {string.Join(", ", facts.OfType<string>())}", status.Verdict, .. status.Faults,
            .. (status.Failures ?? []).Select(run =>
                Quote.Printable($"{run.Method} failed on {run.Instance}, seed {run.Seed}: {run.Message}")),
        ];
        return string.Join("\n  ", lines.OfType<string>());
    }

    public static InputException Unknown(string experiment) =>
        new($"There is no experiment \"{experiment}\" in this storage. `ipdsp status` lists those that there are.");
}
