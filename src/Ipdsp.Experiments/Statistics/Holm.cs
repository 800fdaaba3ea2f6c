namespace Ipdsp.Experiments;

/// <summary>Holm's step-down correction for a family of tests (Scandinavian Journal of Statistics 6, 1979).</summary>
internal static class Holm
{
    /// <summary>The adjusted p-values, in the order given.</summary>
    public static double[] Adjust(IReadOnlyList<double> p)
    {
        var adjusted = new double[p.Count];
        var (highest, remaining) = (0.0, p.Count);
        foreach (var test in Enumerable.Range(0, p.Count).OrderBy(test => p[test]))
        {
            adjusted[test] = highest = Math.Max(highest, Math.Min(1, remaining-- * p[test]));
        }

        return adjusted;
    }
}
