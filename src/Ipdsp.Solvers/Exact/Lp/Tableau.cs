namespace Ipdsp.Solvers.Exact;

/// <summary>
/// A linear programme at one basis. Each row says that its sum less its slack is 0, so all limits are bounds on variables. A
/// variable outside the basis stands at one of its bounds.
/// </summary>
internal sealed class Tableau
{
    private readonly List<LpVariable> variables = [];
    private readonly List<int> basis = [];
    private readonly List<int> slacks = [];
    private double[] solved = [];
    private double[] pivotRow = [];
    private double[] spare = [];

    public Span<LpVariable> Variables => CollectionsMarshal.AsSpan(variables);

    /// <summary>The variable in each place.</summary>
    public ReadOnlySpan<int> Basis => CollectionsMarshal.AsSpan(basis);

    /// <summary>By row.</summary>
    public ReadOnlySpan<int> Slacks => CollectionsMarshal.AsSpan(slacks);

    public BasisInverse Inverse { get; } = new();

    /// <summary>By row, as of the last <see cref="PriceOut"/>.</summary>
    public double[] Duals { get; private set; } = [];

    /// <summary>The pivots since the inverse was last worked out afresh.</summary>
    public int Age { get; private set; }

    public double Objective => variables.Sum(variable => variable.Cost * variable.Value);

    public bool IsFeasible => !basis.Exists(index => Variables[index].Excess > Simplex.PrimalTolerance);

    public int AddColumn(double cost, double most, ReadOnlySpan<(int Row, double Value)> entries)
    {
        variables.Add(new(entries) { Cost = cost, Upper = most });
        return variables.Count - 1;
    }

    /// <summary>Its slack joins the basis.</summary>
    public int AddRow(double lower, double upper, List<(int Variable, double Value)> entries)
    {
        var (row, inBasis, sum) = (slacks.Count, new double[basis.Count], 0.0);
        foreach (var (index, value) in entries)
        {
            ref var variable = ref Variables[index];
            variable.Entries.Append(row, value);
            sum += value * variable.Value;
            if (variable.Place >= 0)
            {
                inBasis[variable.Place] = value;
            }
        }

        Inverse.Grow(inBasis);
        basis.Add(variables.Count);
        slacks.Add(variables.Count);
        variables.Add(new([(row, -1)]) { Lower = lower, Upper = upper, Value = sum, Place = row });
        if (solved.Length <= row)
        {
            (solved, pivotRow, spare) = (new double[2 * (row + 1)], new double[2 * (row + 1)], new double[2 * (row + 1)]);
        }

        return row;
    }

    /// <summary>The copy may get more rows, and is of use until the other changes.</summary>
    public void CopyFrom(Tableau other)
    {
        static void Copy<T>(List<T> from, List<T> to)
        {
            to.Clear();
            to.AddRange(from);
        }

        Copy(other.variables, variables);
        Copy(other.basis, basis);
        Copy(other.slacks, slacks);
        Inverse.CopyFrom(other.Inverse);
        (solved, pivotRow, spare, Age) = (other.solved, other.pivotRow, other.spare, other.Age);
    }

    /// <summary>Works the inverse out afresh, for a basis with as many of the wanted variables as are independent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factorise(HashSet<int> wanted)
    {
        Inverse.Reset();
        basis.ForEach(index => Variables[index].Place = LpVariable.NotBasic);
        for (var row = 0; row < slacks.Count; row++)
        {
            Variables[basis[row] = slacks[row]].Place = row;
        }

        bool[] isKept = [.. basis.Select(wanted.Contains)];
        var outside = wanted.Where(index => variables[index].Place < 0);
        foreach (var index in outside.OrderBy(index => variables[index].Entries.Count).ToList())
        {
            var column = Solve(index);
            var (best, size) = (-1, Simplex.LeastPivot);
            for (var place = 0; place < column.Length; place++)
            {
                (best, size) = !isKept[place] && Math.Abs(column[place]) > size ? (place, Math.Abs(column[place])) : (best, size);
            }

            if (best >= 0)
            {
                isKept[best] = true;
                Inverse.ReadRow(best, pivotRow);
                Exchange(index, best);
            }
        }

        Age = 0;
    }

    /// <summary>Puts the variables outside the basis on their true bounds, and works out those within.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Balance()
    {
        foreach (ref var variable in Variables)
        {
            var isNearerLower = variable.Value - variable.Lower <= variable.Upper - variable.Value;
            variable.Value = variable.Place >= 0 ? variable.Value : isNearerLower ? variable.Lower : variable.Upper;
            variable.Perturbation = 0;
        }

        // The second round takes out the error of the first.
        for (var round = 0; round < 2; round++)
        {
            Array.Clear(spare);
            foreach (ref readonly var variable in Variables)
            {
                if (variable.Value != 0)
                {
                    variable.Entries.AddTo(spare, variable.Value);
                }
            }

            Inverse.Solve(spare, solved);
            for (var place = 0; place < basis.Count; place++)
            {
                Variables[basis[place]].Value -= solved[place];
            }
        }
    }

    /// <summary>Works out the duals and the reduced costs from the true costs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PriceOut()
    {
        Duals = new double[slacks.Count];
        for (var round = 0; round < 2; round++)
        {
            for (var place = 0; place < basis.Count; place++)
            {
                ref readonly var variable = ref Variables[basis[place]];
                solved[place] = variable.Cost - variable.Entries.Dot(ref Duals[0]);
            }

            Inverse.SolveTransposed(solved, spare);
            for (var row = 0; row < Duals.Length; row++)
            {
                Duals[row] += spare[row];
            }
        }

        foreach (ref var variable in Variables)
        {
            variable.ReducedCost = variable.Place >= 0 ? 0 : variable.Cost - variable.Entries.Dot(ref Duals[0]);
        }

        for (var row = 0; row < Duals.Length; row++)
        {
            Duals[row] = Variables[slacks[row]].Place >= 0 ? 0 : Duals[row];
        }
    }

    /// <summary>By how much each basic variable falls as this one rises. It holds until the next call.</summary>
    public ReadOnlySpan<double> Solve(int index)
    {
        spare.AsSpan(0, basis.Count).Clear();
        Variables[index].Entries.AddTo(spare, 1);
        Inverse.Solve(spare, solved);
        return solved.AsSpan(0, basis.Count);
    }

    /// <summary>Gives each variable that could enter its entry in the row of a place; the others get 0.</summary>
    /// <returns>That row of the inverse.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> ReadPivotRow(int place)
    {
        Inverse.ReadRow(place, pivotRow);
        ref var row = ref pivotRow[0];
        foreach (ref var variable in Variables)
        {
            variable.InPivotRow = variable.Place < 0 && variable.Lower < variable.Upper ? variable.Entries.Dot(ref row) : 0;
        }

        return pivotRow.AsSpan(0, basis.Count);
    }

    /// <summary>Moves the variable that was last solved for, and the basis with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int entering, double step)
    {
        var all = Variables;
        all[entering].Value += step;
        for (var place = 0; place < basis.Count; place++)
        {
            all[basis[place]].Value -= step * solved[place];
        }
    }

    /// <summary>Gives the place whose pivot row was read to the variable that was last solved for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pivot(int entering, int place)
    {
        var all = Variables;
        var step = all[entering].ReducedCost / solved[place];
        foreach (ref var variable in all)
        {
            variable.ReducedCost -= step * variable.InPivotRow;
        }

        (all[basis[place]].ReducedCost, all[entering].ReducedCost) = (-step, 0);
        Exchange(entering, place);
        Age++;
    }

    private void Exchange(int entering, int place)
    {
        Inverse.Replace(place, pivotRow, solved);
        (Variables[basis[place]].Place, Variables[entering].Place, basis[place]) = (LpVariable.NotBasic, place, entering);
    }
}
