namespace Ipdsp.Cli.Import;

internal static class DistanceMatrix
{
    /// <summary>Euclidean distances, under a rounding for which <see cref="Rounding"/> has no word.</summary>
    public static Travel Of(Point plant, IEnumerable<Customer> customers, Func<double, double> round)
    {
        Point[] places = [plant, .. customers.Select(customer => customer.Position!.Value)];
        var (exact, nodes) = (Travel.Euclidean(), Enumerable.Range(0, places.Length));
        return Travel.Matrix([.. nodes.Select(from => nodes.Select(to => round(exact.Between(from, to, places))).ToList())]);
    }
}
