using MathNet.Numerics;

namespace Ipdsp.Experiments;

/// <summary>
/// Friedman's test that no treatment ranks above another (Journal of the American Statistical Association 32, 1937). As in R's
/// <c>friedman.test</c>, ties share their mean rank and the statistic is corrected for them.
/// </summary>
/// <param name="MeanRanks">By treatment; 1 is the lowest value.</param>
/// <param name="P">1 when every block is all ties, where R has no value.</param>
public sealed record FriedmanTest(int Blocks, IReadOnlyList<double> MeanRanks, double ChiSquared, double P)
{
    /// <param name="blocks">At least one, each with a value for every treatment.</param>
    public static FriedmanTest Of<T>(IReadOnlyList<IReadOnlyList<T>> blocks)
    {
        var (n, k) = ((double)blocks.Count, blocks[0].Count);
        var (sums, tieTerm) = (new double[k], 0.0);
        foreach (var block in blocks)
        {
            var below = 0;
            var ties = Enumerable.Range(0, k).GroupBy(treatment => block[treatment]).OrderBy(tie => tie.Key);
            foreach (var tie in ties.Select(tie => tie.ToList()))
            {
                tie.ForEach(treatment => sums[treatment] += below + ((tie.Count + 1) / 2.0));
                (below, tieTerm) = (below + tie.Count, tieTerm + Math.Pow(tie.Count, 3) - tie.Count);
            }
        }

        var spread = sums.Sum(sum => Math.Pow(sum - (n * (k + 1) / 2), 2));
        var statistic = spread == 0 ? 0 : 12 * spread / ((n * k * (k + 1)) - (tieTerm / (k - 1)));
        var p = SpecialFunctions.GammaUpperRegularized((k - 1) / 2.0, statistic / 2);
        return new(blocks.Count, Array.ConvertAll(sums, sum => sum / n), statistic, p);
    }
}
