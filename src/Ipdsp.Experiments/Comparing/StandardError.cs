using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Ipdsp.Experiments;

/// <summary>How far a mean may be off by chance: its estimated variance, and the degrees of freedom of that estimate.</summary>
internal readonly record struct StandardError(double Variance, double Freedom)
{
    /// <summary>From here on Student's distribution is as good as normal.</summary>
    private const double MostFreedom = 1000;

    public double Value => Math.Sqrt(Variance);

    /// <summary>Of a sample's mean. A single value has none.</summary>
    public static StandardError? Of(double[] sample) =>
        sample.Length < 2 ? null : new(sample.Variance() / sample.Length, sample.Length - 1);

    /// <summary>Of the difference between the means of two independent samples.</summary>
    public static StandardError? Between(double[] first, double[] second)
    {
        var freedom = first.Length + second.Length - 2;
        var squares = (first.PopulationVariance() * first.Length) + (second.PopulationVariance() * second.Length);
        return freedom == 0 ? null : new(squares / freedom * ((1.0 / first.Length) + (1.0 / second.Length)), freedom);
    }

    /// <summary>Of the mean of independent means, by Satterthwaite's rule. Null unless each has an error.</summary>
    public static StandardError? OfMean(StandardError?[] parts)
    {
        if (parts.Contains(null))
        {
            return null;
        }

        var sum = parts.Sum(part => part!.Value.Variance);
        var freedom = sum > 0
            ? 1 / parts.Sum(part => Math.Pow(part!.Value.Variance / sum, 2) / part.Value.Freedom)
            : parts.Sum(part => part!.Value.Freedom);
        return new(sum / parts.Length / parts.Length, freedom);
    }

    /// <summary>The typical error of those that vary at all.</summary>
    public static StandardError Pooled(IEnumerable<StandardError?> errors) =>
        errors.OfType<StandardError>().Where(error => error.Variance > 0).ToList() is { Count: > 0 } varying
            ? new(varying.Average(error => error.Variance), varying.Sum(error => error.Freedom))
            : default;

    /// <summary>The one-sided chance of so large a rise, by Student's t.</summary>
    public double ChanceOf(double rise) =>
        rise <= 0 ? 1 : Variance > 0 ? StudentT.CDF(0, 1, Math.Min(Freedom, MostFreedom), -rise / Value) : 0;
}
