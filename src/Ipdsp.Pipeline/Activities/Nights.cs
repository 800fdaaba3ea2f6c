using Ipdsp.Pipeline.Storage;

namespace Ipdsp.Pipeline.Activities;

/// <summary>Holds each night of a schedule to the baseline that is pinned, or that the earlier nights have left.</summary>
public sealed class Nights(PipelineStorage storage)
{
    public const string ComparisonFile = "comparison.txt";

    /// <summary>Makes a night's runs the baseline of every night that ends from now on.</summary>
    /// <param name="pins">Whether no later night may change it. A baseline that is pinned already stays so.</param>
    /// <returns>Whether it is pinned.</returns>
    /// <exception cref="InputException">It is not a completed night, or nothing could be held to it.</exception>
    public async Task<bool> AcceptAsync(string night, bool pins, CancellationToken cancellation)
    {
        var schedule = (await storage.Submissions.RecordedAsync(night, cancellation))?.Schedule
            ?? throw new InputException($"There is no night \"{night}\" in this storage. `ipdsp status` lists the nights.");
        var rows = await RowsAsync(night, cancellation)
            ?? throw new InputException($"{night} has no complete results. Accept a night that is completed.");
        if (Judgement.OfFirst(rows) is { } breakdown)
        {
            throw new InputException(
                $"{night} cannot be a baseline. {breakdown.Text} Mend the method, or take it out of the manifest.");
        }

        pins = pins || await storage.PinnedBaselines.ReadAsync(schedule, cancellation) is not null;
        await (pins
            ? storage.PinnedBaselines.WriteAsync(schedule, new(night, rows), cancellation)
            : LeaveAsync(schedule, new(night, rows), cancellation));
        return pins;
    }

    /// <summary>Lets later nights improve on the pinned baseline.</summary>
    /// <returns>The night that was pinned.</returns>
    /// <exception cref="InputException">None was.</exception>
    public async Task<string> UnpinAsync(string schedule, CancellationToken cancellation)
    {
        var pinned = await storage.PinnedBaselines.ReadAsync(schedule, cancellation)
            ?? throw new InputException(
                $"There is no schedule \"{schedule}\" with a pinned baseline. `ipdsp status` lists them.");
        await LeaveAsync(schedule, pinned, cancellation);
        await storage.PinnedBaselines.DeleteAsync(schedule, cancellation);
        return pinned.Name;
    }

    /// <returns>The night's status, with its verdict, and the text of its comparison if it has one.</returns>
    internal async Task<(ExperimentStatus Status, string? Text)> JudgeAsync(
        Submission tonight, Tabulation tables, CancellationToken cancellation)
    {
        var night = tonight.Experiment;
        try
        {
            // Both sides are read from CSV, so that the verdict is the one that `ipdsp compare` gives.
            var rows = RowsOf((await tables.FileAsync(ResultFiles.Runs, cancellation))!);
            var pinned = await storage.PinnedBaselines.ReadAsync(tonight.Schedule!, cancellation);
            var earlier = (await storage.Submissions.NightsAsync(tonight.Schedule!, cancellation))
                .Where(each => string.CompareOrdinal(each.Experiment, night) < 0);
            var baseline = pinned ?? (await LeftByAsync(earlier, cancellation))?.Baseline;
            var held = baseline ?? new(night, []);
            var comparison = Comparison.Of(held.Rows, rows);
            if (pinned is null && held.After(night, comparison) is { Rows.Count: > 0 } next)
            {
                await storage.Baselines.WriteAsync(night, next, cancellation);
            }

            return baseline is null
                ? (tables.Status.With(Judgement.OfFirst(rows)), null)
                : (tables.Status.With(comparison.Judgement) with { ComparedWith = baseline.Name },
                    $"{night} against {baseline.Name}{(pinned is null ? "" : ", which is pinned")}\n{comparison.ToText()}");
        }
        catch (Exception error) when (!Outage.Explains(error))
        {
            var judgement = Judgement.Undecided($"the comparison failed: {Outage.Cause(error).TrimEnd('.')}");
            return (tables.Status.With(judgement), $"{night}\n{judgement.Text}\n\n{error}\n");
        }
    }

    /// <summary>The baseline that some nights leave to the next, with the night that holds it.</summary>
    internal async Task<(string Holder, Baseline Baseline)?> LeftByAsync(
        IEnumerable<Submission> nights, CancellationToken cancellation)
    {
        foreach (var night in nights.Select(each => each.Experiment).Reverse())
        {
            if (await BaselineOfAsync(night, cancellation) is { } left)
            {
                return (night, left);
            }
        }

        return null;
    }

    /// <returns>Null unless the night is completed.</returns>
    internal async Task<IReadOnlyList<RunRow>?> RowsAsync(string night, CancellationToken cancellation) =>
        await storage.Results.ReadStatusAsync(night, cancellation) is { State: ExperimentState.Completed }
            && await storage.Results.ReadAsync(night, ResultFiles.Runs, cancellation) is { } csv
            ? RowsOf(csv)
            : null;

    // The first versions stored no baselines. A night of theirs is one itself, if all was well with it.
    private async Task<Baseline?> BaselineOfAsync(string night, CancellationToken cancellation) =>
        await storage.Baselines.ReadAsync(night, cancellation)
        ?? (await storage.Results.ReadStatusAsync(night, cancellation) is { Alert: false } status && status.Failed < status.Runs
            && await RowsAsync(night, cancellation) is { } rows ? new(night, rows) : null);

    // The next night looks at the latest one first, which need not be the one that the baseline is from.
    private async Task LeaveAsync(string schedule, Baseline baseline, CancellationToken cancellation)
    {
        var latest = (await storage.Submissions.NightsAsync(schedule, cancellation)).FindLast(each => each.Finished)?.Experiment;
        await storage.Baselines.WriteAsync(latest ?? baseline.Name, baseline, cancellation);
    }

    private static IReadOnlyList<RunRow> RowsOf(byte[] csv) => RunsCsv.Read(new MemoryStream(csv), ResultFiles.Runs);
}
