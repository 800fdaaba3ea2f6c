using MathNet.Numerics.Distributions;

namespace Ipdsp.Experiments;

/// <summary>
/// Wilcoxon's two-sided signed-rank test (Biometrics Bulletin 1, 1945), with the conventions of R 4.2's
/// <c>wilcox.test</c>: zero differences are dropped, ties share their mean rank, and the p-value is exact below 50 pairs
/// if there are neither; otherwise it is the normal approximation with a correction for continuity.
/// </summary>
/// <param name="Pairs">All pairs, the equal ones included.</param>
/// <param name="V">The sum of the ranks of the positive differences.</param>
/// <param name="P">1 when no pair differs, where R has no value.</param>
public sealed record SignedRankTest(int Pairs, int Negative, int Positive, double V, double P)
{
    private const int ExactBelow = 50;

    /// <summary>Whether the ranks lean towards the positive differences.</summary>
    public bool LeansPositive => V > (Negative + Positive) * (Negative + Positive + 1.0) / 4;

    public static SignedRankTest Of(IReadOnlyCollection<double> differences)
    {
        var ties = differences.Where(difference => difference != 0).GroupBy(Math.Abs).OrderBy(tie => tie.Key).ToList();
        var (ranked, positive, v, tieTerm) = (0, 0, 0.0, 0.0);
        foreach (var tie in ties)
        {
            var (size, above) = (tie.Count(), tie.Count(difference => difference > 0));
            v += above * (ranked + ((size + 1) / 2.0));
            tieTerm += Math.Pow(size, 3) - size;
            ranked += size;
            positive += above;
        }

        var p = ranked == 0 ? 1
            : ties.Count == differences.Count && ranked < ExactBelow ? Exact(ranked, (int)v)
            : Approximate(ranked, v, tieTerm);
        return new SignedRankTest(differences.Count, ranked - positive, positive, v, Math.Min(1, p));
    }

    private static double Exact(int n, int v)
    {
        // ways[s] counts the subsets of the ranks 1..n that sum to s. The distribution is symmetric, so the nearer tail will do.
        var tail = Math.Min(v, (n * (n + 1) / 2) - v);
        var ways = new double[tail + 1];
        ways[0] = 1;
        for (var rank = 1; rank <= n; rank++)
        {
            for (var sum = tail; sum >= rank; sum--)
            {
                ways[sum] += ways[sum - rank];
            }
        }

        return 2 * ways.Sum() / Math.Pow(2, n);
    }

    private static double Approximate(double n, double v, double tieTerm)
    {
        var distance = Math.Max(0, Math.Abs(v - (n * (n + 1) / 4)) - 0.5);
        var deviation = Math.Sqrt((n * (n + 1) * ((2 * n) + 1) / 24) - (tieTerm / 48));
        return 2 * Normal.CDF(0, 1, -distance / deviation);
    }
}
