namespace Ipdsp.Solvers.Exact;

/// <summary>A column of a linear programme, or the slack of a row, with its part in the present solution.</summary>
internal struct LpVariable(ReadOnlySpan<(int Row, double Value)> coefficients)
{
    public const int NotBasic = -1;

    public SparseColumn Entries = new(coefficients);

    /// <summary>In the basis.</summary>
    public int Place = NotBasic;

    public double Cost, Lower, Upper, Value, ReducedCost;

    /// <summary>How far its bounds are widened for the time being, against degenerate steps.</summary>
    public double Perturbation;

    /// <summary>Its entry in the row of the present pivot.</summary>
    public double InPivotRow;

    /// <summary>The squared length of its edge; 0 until the primal simplex has wanted to know it.</summary>
    public double Weight;

    public readonly bool MayRise => Value < Upper;

    public readonly bool MayFall => Value > Lower;

    /// <summary>How far it is out of its bounds.</summary>
    public readonly double Excess => double.MaxNative(Lower - Value, Value - Upper);
}
