namespace Ipdsp.Solvers.Exact;

/// <summary>A variable's coefficients. Most are 1, and need only their row.</summary>
internal struct SparseColumn
{
    private ushort[] ones;
    private (int Row, double Value)[] others;
    private int oneCount;
    private int otherCount;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SparseColumn(ReadOnlySpan<(int Row, double Value)> entries)
    {
        var count = 0;
        foreach (var (_, value) in entries)
        {
            count += value == 1 ? 1 : 0;
        }

        (ones, others) = (new ushort[count], count == entries.Length ? [] : new (int, double)[entries.Length - count]);
        foreach (var (row, value) in entries)
        {
            Append(row, value);
        }
    }

    public readonly int Count => oneCount + otherCount;

    public void Append(int row, double value)
    {
        static void Add<T>(ref T[] items, ref int count, T item)
        {
            if (count == items.Length)
            {
                Array.Resize(ref items, 2 + count + (count / 2));
            }

            items[count++] = item;
        }

        if (value == 1)
        {
            Add(ref ones, ref oneCount, checked((ushort)row));
        }
        else
        {
            Add(ref others, ref otherCount, (row, value));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void AddTo(Span<double> byRow, double times)
    {
        foreach (var row in ones.AsSpan(0, oneCount))
        {
            byRow[row] += times;
        }

        foreach (var (row, value) in others.AsSpan(0, otherCount))
        {
            byRow[row] += times * value;
        }
    }

    /// <summary>Its product with a vector, by row, that starts at <paramref name="first"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Dot(ref double first)
    {
        double a = 0, b = 0, c = 0, d = 0;
        ReadOnlySpan<ushort> rows = ones.AsSpan(0, oneCount);
        for (; rows.Length >= 4; rows = rows[4..])
        {
            a += Unsafe.Add(ref first, (nuint)rows[0]);
            b += Unsafe.Add(ref first, (nuint)rows[1]);
            c += Unsafe.Add(ref first, (nuint)rows[2]);
            d += Unsafe.Add(ref first, (nuint)rows[3]);
        }

        foreach (var row in rows)
        {
            a += Unsafe.Add(ref first, (nuint)row);
        }

        for (var i = 0; i < otherCount; i++)
        {
            b += others[i].Value * Unsafe.Add(ref first, others[i].Row);
        }

        return a + b + c + d;
    }
}
