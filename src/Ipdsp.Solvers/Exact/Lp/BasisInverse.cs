using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The inverse of a basis, written out in full. A master has a few hundred rows and long columns, so its factors would be nearly
/// full too, and a full matrix is updated in vector instructions.
/// </summary>
internal sealed class BasisInverse
{
    private const double Noise = 1e-13;

    private double[] cells = [];
    private int stride;

    public int Size { get; private set; }

    /// <summary>The squared length of each row: the weights of the dual's steepest edge.</summary>
    public double[] Norms { get; private set; } = [];

    /// <summary>The row of a place in the basis.</summary>
    public ReadOnlySpan<double> this[int place] => cells.AsSpan(place * stride, Size);

    /// <summary>Becomes the inverse of the basis of all slacks.</summary>
    public void Reset()
    {
        Array.Clear(cells);
        for (var place = 0; place < Size; place++)
        {
            (cells[(place * stride) + place], Norms[place]) = (-1, 1);
        }
    }

    /// <summary>Adds a row whose slack is basic, given its coefficients in the basic variables by place.</summary>
    public void Grow(ReadOnlySpan<double> coefficients)
    {
        if (Size == stride)
        {
            var (old, before) = (cells, stride);
            stride = 16 * (3 + (Size / 12));
            (cells, Norms) = (new double[stride * stride], [.. Norms, .. new double[stride - before]]);
            for (var place = 0; place < Size; place++)
            {
                old.AsSpan(place * before, Size).CopyTo(cells.AsSpan(place * stride));
            }
        }

        var last = Size++;
        cells.AsSpan(last * stride, stride).Clear();
        (cells[(last * stride) + last], Norms[last]) = (-1, 1);
        for (var place = 0; place < last; place++)
        {
            if (coefficients[place] != 0)
            {
                AddRow(last, coefficients[place], place);
            }
        }
    }

    /// <summary>Drops the last row, whose slack must be basic in the last place.</summary>
    public void Shrink() => Size--;

    /// <summary>A column in terms of the basis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(in LpVariable variable, Span<double> solved)
    {
        for (var place = 0; place < Size; place++)
        {
            var entry = variable.Dot(ref cells[place * stride]);
            solved[place] = Math.Abs(entry) > Noise ? entry : 0;
        }
    }

    /// <summary>The product of a row with a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Dot(int place, ReadOnlySpan<double> vector)
    {
        var row = this[place];
        var (sums, i) = (Vector<double>.Zero, 0);
        for (; i + Vector<double>.Count <= row.Length; i += Vector<double>.Count)
        {
            sums += Vector.Create(row[i..]) * Vector.Create(vector[i..]);
        }

        var sum = Vector.Sum(sums);
        for (; i < row.Length; i++)
        {
            sum += row[i] * vector[i];
        }

        return sum;
    }

    /// <summary>Adds each row, times its factor, to a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRows(ReadOnlySpan<double> factors, Span<double> vector)
    {
        for (var place = 0; place < Size; place++)
        {
            var row = this[place];
            var i = factors[place] == 0 ? Size : 0;
            for (; i + Vector<double>.Count <= row.Length; i += Vector<double>.Count)
            {
                (Vector.Create<double>(vector[i..]) + (factors[place] * Vector.Create(row[i..]))).CopyTo(vector[i..]);
            }

            for (; i < row.Length; i++)
            {
                vector[i] += factors[place] * row[i];
            }
        }
    }

    /// <summary>Gives a place to the column that <see cref="Solve"/> has worked out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Replace(int place, ReadOnlySpan<double> solved)
    {
        var factor = 1 / solved[place];
        foreach (ref var cell in cells.AsSpan(place * stride, Size))
        {
            cell = Math.Abs(cell) > Noise ? cell * factor : 0;
        }

        Norms[place] *= factor * factor;
        for (var other = 0; other < Size; other++)
        {
            if (other != place && solved[other] != 0)
            {
                AddRow(other, -solved[other], place);
            }
        }
    }

    public void CopyFrom(BasisInverse other)
    {
        if (stride != other.stride)
        {
            (stride, cells, Norms) = (other.stride, new double[other.cells.Length], new double[other.stride]);
        }

        Size = other.Size;
        other.cells.AsSpan(0, Size * stride).CopyTo(cells);
        other.Norms.CopyTo(Norms, 0);
    }

    // Rows are padded with zeros to a whole number of vectors.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRow(int to, double factor, int from)
    {
        var target = MemoryMarshal.Cast<double, Vector512<double>>(cells.AsSpan(to * stride, (Size + 15) & ~15));
        var source = MemoryMarshal.Cast<double, Vector512<double>>(cells.AsSpan(from * stride, (Size + 15) & ~15));
        var (times, even, odd) = (Vector512.Create(factor), Vector512<double>.Zero, Vector512<double>.Zero);
        for (var i = 0; i + 1 < target.Length; i += 2)
        {
            var first = target[i] = Vector512.MultiplyAddEstimate(times, source[i], target[i]);
            var second = target[i + 1] = Vector512.MultiplyAddEstimate(times, source[i + 1], target[i + 1]);
            (even, odd) = (Vector512.MultiplyAddEstimate(first, first, even), Vector512.MultiplyAddEstimate(second, second, odd));
        }

        Norms[to] = Vector512.Sum(even + odd);
    }
}
