namespace Ipdsp.Solvers.Exact;

/// <summary>
/// From a feasible basis to an optimal one, along the steepest edges (Goldfarb and Reid 1977), with the ratio test of
/// Harris (1973).
/// </summary>
/// <param name="tableau">Priced out.</param>
/// <param name="leastGain">A reduced cost that is no further from 0 counts as 0.</param>
/// <param name="perturbation">About how far to widen the bounds of each variable that enters.</param>
internal sealed class PrimalSimplex(Tableau tableau, double leastGain, double perturbation)
{
    // By row: what a column is multiplied with to give the product of its edge and the entering one.
    private readonly double[] alongEdge = new double[tableau.Basis.Length];

    /// <summary>Makes one step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Progress Step()
    {
        var variables = tableau.Variables;
        if (Entering() is not (>= 0 and var index))
        {
            return Progress.Done;
        }

        ref var entering = ref variables[index];
        var column = tableau.Solve(index);
        var direction = entering.ReducedCost < 0 ? 1.0 : -1.0;
        var (place, step) = Leaving(column, direction);
        var (bound, range) = direction > 0
            ? (entering.Upper, entering.Upper - entering.Value)
            : (entering.Lower, entering.Value - entering.Lower);
        if (double.IsInfinity(Math.Min(range, step)))
        {
            return Progress.Endless;
        }

        if (range <= step)
        {
            tableau.Move(index, direction * range);
            entering.Value = bound;
            return Progress.Going;
        }

        tableau.Move(index, direction * step);
        ref var leaving = ref variables[tableau.Basis[place]];
        leaving.Value = direction * column[place] > 0
            ? Math.Min(leaving.Value, leaving.Lower)
            : Math.Max(leaving.Value, leaving.Upper);
        entering.Perturbation = Math.Max(entering.Perturbation, perturbation * Simplex.Jitter(index));
        tableau.ReadPivotRow(place);
        leaving.Weight = UpdateWeights(column, column[place]);
        tableau.Pivot(index, place);
        return Progress.Going;
    }

    /// <summary>The variable that promises most; -1 if none does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Entering()
    {
        var variables = tableau.Variables;
        var (entering, best) = (-1, 0.0);
        for (var index = 0; index < variables.Length; index++)
        {
            ref var variable = ref variables[index];
            var gain = variable.ReducedCost;
            if (((gain < -leastGain & variable.MayRise) | (gain > leastGain & variable.MayFall))
                & gain * gain > best * double.MaxNative(1, variable.Weight) && variable.Lower < variable.Upper)
            {
                variable.Weight = variable.Weight > 0 ? variable.Weight : WeightOf(tableau.Solve(index));
                (entering, best) = gain * gain / variable.Weight is var slope && slope > best ? (index, slope) : (entering, best);
            }
        }

        return entering;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double WeightOf(ReadOnlySpan<double> column)
    {
        var weight = 1.0;
        foreach (var entry in column)
        {
            weight += entry * entry;
        }

        return weight;
    }

    // Returns that of the leaving variable.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double UpdateWeights(ReadOnlySpan<double> column, double pivot)
    {
        tableau.Inverse.SolveTransposed(column, alongEdge);
        var weight = WeightOf(column);
        foreach (ref var variable in tableau.Variables)
        {
            if (variable.Weight > 0 & variable.InPivotRow != 0)
            {
                var times = variable.InPivotRow / pivot;
                var change = times * ((times * weight) - (2 * variable.Entries.Dot(ref alongEdge[0])));
                variable.Weight = double.MaxNative(1 + (times * times), variable.Weight + change);
            }
        }

        return weight / (pivot * pivot);
    }

    // Of the variables that reach a bound at nearly the same step, the one with the largest pivot.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Place, double Step) Leaving(ReadOnlySpan<double> column, double direction)
    {
        static double Room(in LpVariable variable, double fall) =>
            variable.Perturbation + (fall > 0 ? variable.Value - variable.Lower : variable.Upper - variable.Value);

        var variables = tableau.Variables;
        var basis = tableau.Basis;
        var longest = double.PositiveInfinity;
        for (var place = 0; place < column.Length; place++)
        {
            if (Math.Abs(column[place]) is > Simplex.LeastPivot and var size)
            {
                var room = Room(variables[basis[place]], direction * column[place]);
                longest = double.MinNative(longest, (double.MaxNative(0, room) + (Simplex.PrimalTolerance / 2)) / size);
            }
        }

        var (leaving, step, largest) = (-1, double.PositiveInfinity, Simplex.LeastPivot);
        for (var place = 0; place < column.Length && longest < double.PositiveInfinity; place++)
        {
            if (Math.Abs(column[place]) is var size && size > largest
                && Room(variables[basis[place]], direction * column[place]) / size is var reach && reach <= longest)
            {
                (leaving, step, largest) = (place, Math.Max(0, reach), size);
            }
        }

        return (leaving, step);
    }
}
