using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>From a basis whose reduced costs have the right signs to a feasible one, along the steepest edges.</summary>
internal static class DualSimplex
{
    private const double CostSlop = 1e-8;

    /// <summary>
    /// Gives every reduced cost the right sign, and moves it a little further against degenerate steps. That changes the costs
    /// until the tableau is priced out again.
    /// </summary>
    public static void Prepare(Tableau tableau, double jitter)
    {
        var variables = tableau.Variables;
        for (var index = 0; index < variables.Length; index++)
        {
            ref var variable = ref variables[index];
            var sign = variable.Place >= 0 ? 0 : variable.MayRise ? 1 : -1;
            variable.ReducedCost = sign * (Math.Max(0, sign * variable.ReducedCost) + (jitter * Simplex.Jitter(index)));
        }
    }

    /// <summary>Makes one step. It is endless if the programme has no solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Progress Step(Tableau tableau)
    {
        if (Leaving(tableau) is not (>= 0 and var place))
        {
            return Progress.Done;
        }

        ref var leaving = ref tableau.Variables[tableau.Basis[place]];
        var bound = Math.Clamp(leaving.Value, leaving.Lower, leaving.Upper);
        var excess = leaving.Value - bound;
        tableau.ReadPivotRow(place);
        if (Entering(tableau.Variables, Math.Sign(excess)) is not (>= 0 and var index))
        {
            return Progress.Endless;
        }

        ref var entering = ref tableau.Variables[index];
        entering.ReducedCost = entering.MayRise ? Math.Max(0, entering.ReducedCost) : Math.Min(0, entering.ReducedCost);
        tableau.Move(index, excess / tableau.Solve(index)[place]);
        leaving.Value = bound;
        tableau.Pivot(index, place);
        return Progress.Going;
    }

    /// <summary>The place of the variable that is furthest out of its bounds; -1 if none is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Leaving(Tableau tableau)
    {
        var variables = tableau.Variables;
        var (leaving, worst) = (-1, 0.0);
        for (var place = 0; place < tableau.Basis.Length; place++)
        {
            ref readonly var variable = ref variables[tableau.Basis[place]];
            var excess = double.MaxNative(variable.Lower - variable.Value, variable.Value - variable.Upper);
            if (excess > Simplex.Slop && excess * excess > worst * tableau.Norms[place])
            {
                (leaving, worst) = (place, excess * excess / tableau.Norms[place]);
            }
        }

        return leaving;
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
            var room = double.MaxNative(0, sign * variable.ReducedCost) + CostSlop;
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
}
