using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Ipdsp.Experiments;

/// <summary>How much two sets of repetitions may differ by chance.</summary>
/// <param name="Level">The one-sided chance of a false alarm that one test is allowed.</param>
internal readonly record struct Noise(double Level)
{
    /// <summary>
    /// The largest rise of the mean that the spread explains, by Student's t; zero where there is no spread to go by.
    /// </summary>
    /// <param name="paired">Whether the samples are of the same seeds in the same order.</param>
    public double OfMean(double[] before, double[] after, bool paired)
    {
        var freedom = before.Length + after.Length - 2;
        if (freedom == 0)
        {
            return 0;
        }

        var pooled = (SumOfSquares(before) + SumOfSquares(after)) / freedom;
        var independent = Margin(pooled * ((1.0 / before.Length) + (1.0 / after.Length)), freedom);
        if (!paired)
        {
            return independent;
        }

        double[] differences = [.. after.Zip(before, (later, earlier) => later - earlier)];
        return Math.Min(independent, Margin(differences.Variance() / differences.Length, differences.Length - 1));
    }

    /// <summary>Whether successes fell by more than chance: from all to fewer, or by Fisher's exact test.</summary>
    public bool IsFall(int before, int runsBefore, int after, int runsAfter)
    {
        if ((double)after / runsAfter >= (double)before / runsBefore)
        {
            return false;
        }

        var (runs, successes) = (runsBefore + runsAfter, before + after);
        var tail = Enumerable.Range(0, after + 1)
            .Where(count => successes - count <= runsBefore)
            .Sum(count => Math.Exp(Hypergeometric.PMFLn(runs, successes, runsAfter, count)));
        return before == runsBefore || tail < Level;
    }

    private static double SumOfSquares(double[] sample) => sample.PopulationVariance() * sample.Length;

    private double Margin(double varianceOfMean, int freedom) =>
        varianceOfMean > 0 ? Math.Sqrt(varianceOfMean) * StudentT.InvCDF(0, 1, freedom, 1 - Level) : 0;
}
