namespace Ipdsp.Solvers.Exact;

/// <summary>A row that is a weighted sum of arc flows. Its dual moves arc costs, and leaves pricing as easy as it was.</summary>
internal abstract class ArcRow(double lower, double upper, bool isCut = false) : Row(lower, upper, isCut)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Coefficient(Column column)
    {
        var (sum, path) = (0.0, column.Path);
        for (var i = 1; i < path.Length; i++)
        {
            sum += Weight(path[i - 1], path[i]);
        }

        return sum;
    }

    /// <summary>Takes the row's dual off the reduced costs of its arcs.</summary>
    public abstract void Charge(double dual, ArcMatrix<double> arcs);

    protected abstract double Weight(int from, int to);
}
