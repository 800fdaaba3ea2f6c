using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Ipdsp.Experiments;

/// <summary>A mean with Student's 95% confidence interval, which takes two values or more.</summary>
public sealed record MeanInterval(int Count, double? Mean, double? From, double? To)
{
    public static MeanInterval Of(IReadOnlyCollection<double> values)
    {
        var mean = values.Count == 0 ? default(double?) : values.Average();
        var reach = values.Count < 2 ? default(double?)
            : StudentT.InvCDF(0, 1, values.Count - 1, 0.975) * values.StandardDeviation() / Math.Sqrt(values.Count);
        return new(values.Count, mean, mean - reach, mean + reach);
    }
}
