namespace Ipdsp.Solvers.Exact;

/// <summary>
/// A part of the search space, with all that is needed to take up its relaxation again. A child starts as a copy.
/// </summary>
internal sealed record Node
{
    public required IColumnSource Source { get; set; }

    /// <summary>Branching decisions, and the cuts that were last of use.</summary>
    public required Row[] Rows { get; set; }

    /// <summary>Those with which the master starts.</summary>
    public required Column[] Columns { get; set; }

    public MasterBasis Basis { get; set; } = MasterBasis.None;

    /// <summary>No plan in this node that is cheaper than the cutoff costs less.</summary>
    public double Bound { get; set; }

    /// <summary>Plans that cost this or more are left to another node.</summary>
    public double Cutoff { get; init; } = double.PositiveInfinity;

    public bool IsOfSplit => double.IsFinite(Cutoff);

    /// <summary>Whether a split has lifted its bound by more than the time left could.</summary>
    public bool IsOutOfReach { get; init; }

    public int MostRoutes { get; init; } = int.MaxValue;

    /// <summary>The duals of the visits at the last solution, or a guess at them.</summary>
    public required double[] VisitDuals { get; set; }

    public int Depth { get; init; }

    /// <summary>The gap at which columns were last fixed by their reduced cost.</summary>
    public double FixedAtGap { get; set; } = double.PositiveInfinity;

    /// <summary>Spent on it and its forebears since then.</summary>
    public double SecondsSinceFixing { get; set; }

    /// <summary>For the rank-1 cuts at one customer. Lowered when those have made labelling too hard.</summary>
    public int MostCutBits { get; set; } = CutWord.Bits;

    /// <summary>Lowered when the depth-first search has failed on a pool.</summary>
    public int MostCovered { get; set; } = int.MaxValue;

    /// <summary>Lowered when the MIP solver has failed on a pool.</summary>
    public int MostPartitioned { get; set; }

    /// <summary>The work of the last exact pricing.</summary>
    public long ExactWork { get; set; } = long.MaxValue;

    /// <summary>What that pricing took.</summary>
    public double ExactSeconds { get; set; }

    /// <summary>A bound that reaches its own cutoff leaves it no plan at all.</summary>
    public void RaiseBound(double bound) => Bound = bound >= Cutoff ? double.PositiveInfinity : Math.Max(Bound, bound);

    public Node Child(Row decision) => this with { Rows = [.. Rows, decision], Depth = Depth + 1 };

    public Node Child(IColumnSource narrower) => this with { Source = narrower, Depth = Depth + 1 };

    /// <summary>The children in which a whole sum is at most a value, and above it, by a row with those limits.</summary>
    public Node[] Split(Func<double, double, Row> between, double value) =>
    [
        Child(between(double.NegativeInfinity, Math.Floor(value))),
        Child(between(Math.Floor(value) + 1, double.PositiveInfinity)),
    ];
}
