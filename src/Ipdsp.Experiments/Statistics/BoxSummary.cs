using MathNet.Numerics.Statistics;

namespace Ipdsp.Experiments;

/// <summary>Tukey's box: quartiles by R's default rule (type 7), whiskers to the last value within 1.5 box lengths.</summary>
public sealed record BoxSummary(
    double LowerWhisker, double LowerQuartile, double Median, double UpperQuartile, double UpperWhisker,
    IReadOnlyList<double> Outliers)
{
    public static BoxSummary Of(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        var (lower, upper) = (Quantile(0.25), Quantile(0.75));
        var reach = 1.5 * (upper - lower);
        var within = sorted.ToLookup(value => value >= lower - reach && value <= upper + reach);
        return new BoxSummary(within[true].First(), lower, Quantile(0.5), upper, within[true].Last(), [.. within[false]]);

        double Quantile(double share) => SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.R7);
    }
}
