namespace Ipdsp.Solvers.Exact;

/// <summary>A constraint of the master, beside the one visit to each customer.</summary>
internal abstract class Row(double lower, double upper, bool isCut = false)
{
    public double Lower => lower;

    public double Upper => upper;

    /// <summary>Whether every plan satisfies the row, so that it may be dropped and found again.</summary>
    public bool IsCut => isCut;

    public abstract double Coefficient(Column column);
}
