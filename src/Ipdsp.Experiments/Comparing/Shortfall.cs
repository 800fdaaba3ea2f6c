using static System.FormattableString;

namespace Ipdsp.Experiments;

/// <summary>The ways in which one set of repetitions can fall short of another. Each test is asked in both directions.</summary>
internal static class Shortfall
{
    public const double LeastCostChange = 0.005;
    private const double LeastCostChangeOfOneRun = 0.01;
    private const double LeastTimeFactor = 2;
    private const double LeastSeconds = 1;

    /// <summary>What got worse or better between two results of the same method, instance and limit.</summary>
    public static IEnumerable<(bool IsWorse, string Description)> Between(Repetitions old, Repetitions @new, Noise noise)
    {
        Aspect[] aspects =
        [
            new(Fails, "new failure", "no longer fails", runs => Share(runs, row => row.Status is RunStatus.Failed)),
            new(LosesPlans, "lost plan", "new plan", runs => Share(runs, row => row.Cost is not null)),
            new(LosesProofs, "lost proof", "new proof", runs => Share(runs, row => row.IsProof)),
            new(CostsMore, "higher cost", "lower cost", runs => Invariant($"{runs.Rows.Average(row => row.Cost):0.####}")),
            new(TakesLonger, "slower", "faster", runs => Invariant($"{runs.Rows.Average(row => row.Seconds):0.##} s")),
        ];
        foreach (var (test, worse, better, show) in aspects)
        {
            var isWorse = test(old, @new, noise);
            if (isWorse || test(@new, old, noise))
            {
                yield return (isWorse, $"{(isWorse ? worse : better)} ({show(old)}, now {show(@new)})");
            }
        }
    }

    private static bool Fails(Repetitions good, Repetitions bad, Noise noise) =>
        Loses(good, row => row.Status is not RunStatus.Failed, bad, row => row.Status is not RunStatus.Failed, noise);

    private static bool LosesPlans(Repetitions good, Repetitions bad, Noise noise) =>
        !bad.WereStarvedBeside(good)
            && Loses(good, row => Repetitions.SafeCost(row) is not null, bad, row => row.Cost is not null, noise);

    private static bool LosesProofs(Repetitions good, Repetitions bad, Noise noise) =>
        !bad.WereStarvedBeside(good) && Loses(good, Repetitions.IsSafeProof, bad, row => row.IsProof, noise);

    private static bool Loses(Repetitions good, Func<RunRow, bool> had, Repetitions bad, Func<RunRow, bool> has, Noise noise) =>
        noise.IsFall(good.Rows.Count(had), good.Rows.Count, bad.Rows.Count(has), bad.Rows.Count);

    private static bool CostsMore(Repetitions good, Repetitions bad, Noise noise)
    {
        var (before, after) = (good.Planned, bad.Planned);
        var comparable = before.Count > 0 && after.Count > 0 && before.All(row => Repetitions.SafeCost(row) is not null);
        if (!comparable || bad.WereStarvedBeside(good))
        {
            return false;
        }

        // A run that stopped of its own accord cannot blame the clock.
        double[] earlier =
            [.. before.Select(row => (bad.AllEndedEarly && good.AllEndedEarly ? row.Cost : Repetitions.SafeCost(row))!.Value)];
        double[] later = [.. after.Select(row => row.Cost!.Value)];
        if (good.AllProven && bad.AllProven)
        {
            return !Costs.Reaches(later.Min(), earlier.Max());
        }

        var least = earlier.Average() * (earlier.Length + later.Length == 2 ? LeastCostChangeOfOneRun : LeastCostChange);
        var spread = noise.OfMean(earlier, later, SameSeeds(good.Rows, bad.Rows));
        return later.Average() - earlier.Average() > Math.Max(least, spread);
    }

    private static bool TakesLonger(Repetitions good, Repetitions bad, Noise noise)
    {
        if (!good.AllEndedEarly || bad.Rows.Any(row => row.Seconds is null || row.Status is RunStatus.Failed))
        {
            return false;
        }

        // Time spent waiting for a core is the machine's, not the method's.
        double[] earlier = [.. good.Rows.Select(row => row.Seconds!.Value)];
        double[] later = [.. bad.Rows.Select(row => row.Seconds!.Value * (row.Provenance?.CoreShare ?? 1))];
        var least = Math.Max(LeastSeconds, earlier.Average() * (LeastTimeFactor - 1));
        return later
            .Average() - earlier
            .Average() > Math
            .Max(least, noise.OfMean(earlier, later, SameSeeds(good.Rows, bad.Rows)));
    }

    private static bool SameSeeds(IReadOnlyList<RunRow> first, IReadOnlyList<RunRow> second) =>
        first.Select(row => row.Seed).SequenceEqual(second.Select(row => row.Seed));

    private static string Share(Repetitions runs, Func<RunRow, bool> counts) =>
        Invariant($"{runs.Rows.Count(counts)} of {runs.Rows.Count}");

    private sealed record Aspect(
        Func<Repetitions, Repetitions, Noise, bool> Test, string Worse, string Better, Func<Repetitions, string> Show);
}
