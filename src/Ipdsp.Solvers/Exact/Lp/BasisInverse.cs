namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The inverse of a basis, written out in full. A master has a few hundred rows and long columns, so its factors would be nearly
/// full too. Each pivot adds the product of a column and a row. Those wait until there are many, since to pass over a matrix
/// that outgrows the cache takes longer than the sums do.
/// </summary>
internal sealed class BasisInverse
{
    private const double Noise = 1e-13;

    // More pivots share each pass over the matrix, but each one that waits slows every solve.
    private const int MostWaiting = 24;

    // A column for each row of the programme, with a cell for each place in the basis.
    private readonly Matrix settled = new();
    private readonly Matrix waitingColumns = new();
    private readonly Matrix waitingRows = new();
    private readonly double[] factors = new double[MostWaiting];

    public int Size => settled.Length;

    /// <summary>Becomes the inverse of the basis of all slacks.</summary>
    public void Reset()
    {
        SetWaiting(0);
        for (var row = 0; row < Size; row++)
        {
            settled[row].Clear();
            settled[row][row] = -1;
        }
    }

    /// <summary>Adds a row whose slack is basic, given its coefficients in the basic variables by place.</summary>
    public void Grow(ReadOnlySpan<double> coefficients)
    {
        Settle();
        var (last, cells) = (Size, new double[coefficients.ContainsAnyExcept(0) ? Size : 0]);
        if (cells.Length > 0)
        {
            SolveTransposed(coefficients, cells);
        }

        settled.Resize(last + 1, last + 1);
        SetWaiting(0);
        settled[last][last] = -1;
        for (var row = 0; row < cells.Length; row++)
        {
            settled[row][last] = cells[row];
        }
    }

    /// <summary>A vector by row, in terms of the basis.</summary>
    public void Solve(ReadOnlySpan<double> byRow, Span<double> byPlace)
    {
        byPlace[..Size].Clear();
        settled.AddColumns(byRow, byPlace);
        waitingRows.Dot(byRow, factors);
        waitingColumns.AddColumns(factors, byPlace);
        DropNoise(byPlace);
    }

    /// <summary>The sum of the inverse's rows, each times the factor of its place.</summary>
    public void SolveTransposed(ReadOnlySpan<double> byPlace, Span<double> byRow)
    {
        settled.Dot(byPlace, byRow);
        waitingColumns.Dot(byPlace, factors);
        waitingRows.AddColumns(factors, byRow);
    }

    public void ReadRow(int place, Span<double> row)
    {
        settled.ReadRow(place, row);
        waitingColumns.ReadRow(place, factors);
        waitingRows.AddColumns(factors, row);
        DropNoise(row);
    }

    /// <summary>The squared length of each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Norms()
    {
        Settle();
        var norms = new double[Size];
        for (var row = 0; row < Size; row++)
        {
            var cells = settled[row];
            for (var place = 0; place < norms.Length; place++)
            {
                norms[place] += cells[place] * cells[place];
            }
        }

        return norms;
    }

    /// <summary>Gives a place, whose row has been read, to a column that has been solved for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Replace(int place, ReadOnlySpan<double> row, ReadOnlySpan<double> solved)
    {
        var (index, factor) = (waitingRows.Columns, -1 / solved[place]);
        SetWaiting(index + 1);
        row[..Size].CopyTo(waitingRows[index]);
        var column = waitingColumns[index];
        for (var other = 0; other < column.Length; other++)
        {
            column[other] = factor * solved[other];
        }

        column[place] -= factor;
        if (index + 1 == MostWaiting)
        {
            Settle();
        }
    }

    public void CopyFrom(BasisInverse other)
    {
        other.Settle();
        settled.CopyFrom(other.settled);
        SetWaiting(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropNoise(Span<double> vector)
    {
        foreach (ref var cell in vector[..Size])
        {
            cell *= Math.Abs(cell) > Noise ? 1 : 0;
        }
    }

    private void Settle()
    {
        if (waitingRows.Columns > 0)
        {
            settled.AddProduct(waitingColumns, waitingRows);
            SetWaiting(0);
        }
    }

    private void SetWaiting(int count)
    {
        waitingColumns.Resize(Size, count);
        waitingRows.Resize(Size, count);
    }
}
