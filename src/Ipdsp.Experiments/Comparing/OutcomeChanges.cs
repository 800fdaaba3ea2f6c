using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Ipdsp.Experiments;

/// <summary>The ways in which new runs can fall short of the old, other than by the size of their cost or bound.</summary>
internal static class OutcomeChanges
{
    // Time or memory must grow by this factor, and time by so many seconds. Less would report the jitter of a machine.
    private const double LeastFactor = 2;
    private const double LeastSeconds = 1;

    /// <summary>A runner that is used again may still hold this much from earlier runs.</summary>
    private const double LeastMegabytes = 128;

    private static readonly Outcome[] Outcomes =
    [
        new("plan", row => row.Cost is not null, row => Metric.Cost.Secured(row) is not null, MattersIfLate: true),
        new("proof", row => row.IsProof, row => row.IsProof && !(row.Seconds > row.TimeLimit / 2)),
        new("bound", row => row.LowerBound > 0 || row.IsProof, row => !row.IsProof && Metric.Bound.Secured(row) is not null),
    ];

    /// <param name="level">The chance of a false alarm that each test may have.</param>
    public static IEnumerable<Change> In(Combination both, double level)
    {
        var (old, @new, _) = both;

        // A failure is never noise.
        if ((double)@new.Failures / @new.Rows.Length > (double)old.Failures / old.Rows.Length)
        {
            yield return both.Change("new failure", "fewer failures", runs => Share(runs.Failures, runs));
        }

        foreach (var (name, has, hadSafely, mattersIfLate) in Outcomes)
        {
            var fell = IsFall(old.Valid.Count(hadSafely), old.Rows.Length, @new.Valid.Count(has), @new.Rows.Length, level);
            if (fell || (mattersIfLate && old.Valid.Any(has) && @new.Valid.Length > 0 && !@new.Valid.Any(has)))
            {
                var caveat = !fell ? Change.MayBeClock : both.IsNewStarved ? Change.MayBeStarved : null;
                yield return both.Change($"lost {name}", $"new {name}", runs => Share(runs.Valid.Count(has), runs), caveat);
            }
        }

        if (!both.IsReversed && !both.ProvesDearer && (old.Refutes(@new) || @new.Refutes(old)))
        {
            yield return both.Change("a plan refutes the other result's proof or bound", "either of the two may be wrong");
        }

        // Time spent waiting for a core is the machine's, not the method's.
        if (old.AllEndedEarly && Grows(row => row.Seconds, row => row.Seconds * (row.Provenance?.CoreShare ?? 1), LeastSeconds))
        {
            yield return both.Change("slower", "faster", runs => Invariant($"{runs.Valid.Average(row => row.Seconds):0.##} s"));
        }

        if (Grows(Megabytes, Megabytes, LeastMegabytes))
        {
            yield return both.Change("more memory", "less memory", runs => Invariant($"{runs.Valid.Average(Megabytes):N0} MB"));
        }

        bool Grows(Func<RunRow, double?> oldFigure, Func<RunRow, double?> newFigure, double least)
        {
            double[] before = [.. old.Valid.Select(oldFigure).OfType<double>()];
            double[] after = [.. @new.Valid.Select(newFigure).OfType<double>()];

            // The mean of no values is NaN, which fails the comparison.
            var growth = after.Mean() - before.Mean();
            return growth > Math.Max(least, (LeastFactor - 1) * before.Mean())
                && (after.Min() > LeastFactor * before.Max() || StandardError.Between(before, after)?.ChanceOf(growth) < level);
        }
    }

    /// <summary>Whether successes fell: from all to fewer, from some to none, or by Fisher's exact test.</summary>
    public static bool IsFall(int before, int runsBefore, int after, int runsAfter, double level)
    {
        if ((double)after / runsAfter >= (double)before / runsBefore)
        {
            return false;
        }

        var (runs, successes) = (runsBefore + runsAfter, before + after);
        var tail = Enumerable.Range(0, after + 1)
            .Where(count => successes - count <= runsBefore)
            .Sum(count => Math.Exp(Hypergeometric.PMFLn(runs, successes, runsAfter, count)));
        return before == runsBefore || after == 0 || tail < level;
    }

    private static string Share(int count, Repetitions runs) => Invariant($"{count} of {runs.Rows.Length}");

    private static double? Megabytes(RunRow row) => row.Provenance?.PeakMemoryBytes is > 0 and var bytes ? bytes / 1e6 : null;

    /// <param name="HadSafely">Whether a run had it with half its time to spare.</param>
    /// <param name="MattersIfLate">Whether to lose it in every run is reported even if no old run had it safely.</param>
    private sealed record Outcome(string Name, Func<RunRow, bool> Has, Func<RunRow, bool> HadSafely, bool MattersIfLate = false);
}
