using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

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
        double[] signed = [.. differences.Where(difference => difference != 0)];
        var (n, positive) = (signed.Length, signed.Count(difference => difference > 0));
        var ranks = signed.Select(Math.Abs).Ranks(RankDefinition.Average);
        var v = ranks.Where((_, index) => signed[index] > 0).Sum();
        var distance = Math.Max(0, Math.Abs(v - (ranks.Sum() / 2)) - 0.5);
        var p = n == 0 ? 1
            : ranks.Distinct().Count() == differences.Count && n < ExactBelow ? Exact(n, (int)v)
            : 2 * Normal.CDF(0, Math.Sqrt(ranks.Sum(rank => rank * rank) / 4), -distance);
        return new SignedRankTest(differences.Count, n - positive, positive, v, Math.Min(1, p));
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
}
