namespace Ipdsp.Solvers.Exact;

/// <summary>
/// From a basis whose reduced costs have the right signs to a feasible one, along the steepest edges (Forrest and Goldfarb 1992).
/// </summary>
internal sealed class DualSimplex
{
    private const double DualTolerance = 1e-8;
    private const double LeastNorm = 1e-8;

    private readonly Tableau tableau;

    // By place: the squared length of its row of the inverse, and that row's product with the pivot's.
    private readonly double[] norms;
    private readonly double[] products;

    /// <summary>
    /// Gives every reduced cost the right sign, and moves it a little further against degenerate steps. That changes the costs
    /// until the tableau is priced out again.
    /// </summary>
    public DualSimplex(Tableau tableau, double jitter)
    {
        (this.tableau, norms, products) = (tableau, tableau.Inverse.Norms(), new double[tableau.Basis.Length]);
        var variables = tableau.Variables;
        for (var index = 0; index < variables.Length; index++)
        {
            ref var variable = ref variables[index];
            var sign = variable.Place >= 0 ? 0 : variable.MayRise ? 1 : -1;
            variable.ReducedCost = sign * (Math.Max(0, sign * variable.ReducedCost) + (jitter * Simplex.Jitter(index)));
            variable.Weight = 0;
        }
    }

    /// <summary>Makes one step. It is endless if the programme has no solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Progress Step()
    {
        if (Leaving() is not (>= 0 and var place))
        {
            return Progress.Done;
        }

        ref var leaving = ref tableau.Variables[tableau.Basis[place]];
        var bound = Math.Clamp(leaving.Value, leaving.Lower, leaving.Upper);
        var excess = leaving.Value - bound;
        var row = tableau.ReadPivotRow(place);
        if (Entering(tableau.Variables, Math.Sign(excess)) is not (>= 0 and var index))
        {
            return Progress.Endless;
        }

        ref var entering = ref tableau.Variables[index];
        entering.ReducedCost = entering.MayRise ? Math.Max(0, entering.ReducedCost) : Math.Min(0, entering.ReducedCost);
        var column = tableau.Solve(index);
        tableau.Move(index, excess / column[place]);
        leaving.Value = bound;
        UpdateNorms(place, row, column);
        tableau.Pivot(index, place);
        return Progress.Going;
    }

    // Of the variables whose reduced costs reach 0 at nearly the same step, the one with the largest pivot.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Entering(ReadOnlySpan<LpVariable> variables, double side)
    {
        var longest = double.PositiveInfinity;
        foreach (ref readonly var variable in variables)
        {
            var sign = variable.MayRise ? 1.0 : -1.0;
            var size = sign * side * variable.InPivotRow;
            var room = double.MaxNative(0, sign * variable.ReducedCost) + DualTolerance;
            if (size > Simplex.LeastPivot & room < longest * size)
            {
                longest = room / size;
            }
        }

        var (entering, largest) = (-1, Simplex.LeastPivot);
        for (var index = 0; index < variables.Length; index++)
        {
            ref readonly var variable = ref variables[index];
            var sign = variable.MayRise ? 1.0 : -1.0;
            var size = sign * side * variable.InPivotRow;
            if (size > largest & sign * variable.ReducedCost <= longest * size)
            {
                (entering, largest) = (index, size);
            }
        }

        return entering;
    }

    // The place of the variable that is furthest out of its bounds; -1 if none is.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Leaving()
    {
        var variables = tableau.Variables;
        var basis = tableau.Basis;
        var (leaving, worst) = (-1, 0.0);
        for (var place = 0; place < basis.Length; place++)
        {
            var excess = variables[basis[place]].Excess;
            if (excess > Simplex.PrimalTolerance & excess * excess > worst * norms[place])
            {
                (leaving, worst) = (place, excess * excess / norms[place]);
            }
        }

        return leaving;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateNorms(int place, ReadOnlySpan<double> row, ReadOnlySpan<double> column)
    {
        tableau.Inverse.Solve(row, products);
        var (norm, perPivot) = (products[place], 1 / column[place]);
        for (var other = 0; other < norms.Length; other++)
        {
            var times = column[other] * perPivot;
            norms[other] = double.MaxNative(LeastNorm, norms[other] + (times * ((times * norm) - (2 * products[other]))));
        }

        norms[place] = Math.Max(LeastNorm, norm * perPivot * perPivot);
    }
}
