namespace Ipdsp.Solvers.Exact;

/// <summary>Columns of one length, written out in full, and worked on four at a time.</summary>
internal sealed class Matrix
{
    private const int Group = 4;

    // Both the length and the number of the columns are padded with zeros to a multiple of this.
    private const int Tile = 8;

    private double[] cells = [];
    private int[] chosen = [];
    private int stride;

    public int Length { get; private set; }

    public int Columns { get; private set; }

    public Span<double> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => cells.AsSpan(column * stride, Length);
    }

    /// <summary>Keeps what still fits. New cells are 0.</summary>
    public void Resize(int length, int columns)
    {
        for (var column = length < Length ? 0 : columns; column < Columns; column++)
        {
            this[column][(column < columns ? length : 0)..].Clear();
        }

        if (length > stride || columns > chosen.Length)
        {
            // An odd number of cache lines from column to column spreads a row over the whole cache.
            static int Room(int wanted) => Tile * ((2 + (wanted / (Tile - 1))) | 1);
            var (old, before) = (cells, stride);
            (stride, chosen) = (Room(length), new int[Room(columns)]);
            cells = new double[stride * chosen.Length];
            for (var column = 0; column < Math.Min(columns, Columns); column++)
            {
                old.AsSpan(column * before, Math.Min(length, Length)).CopyTo(cells.AsSpan(column * stride));
            }
        }

        (Length, Columns) = (length, columns);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadRow(int index, Span<double> row)
    {
        for (var column = 0; column < Columns; column++)
        {
            row[column] = cells[(column * stride) + index];
        }
    }

    /// <summary>Adds each column, times its factor, to a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddColumns(ReadOnlySpan<double> factors, Span<double> vector)
    {
        var count = 0;
        for (var column = 0; column < Columns; column++)
        {
            chosen[count] = column;
            count += factors[column] != 0 ? 1 : 0;
        }

        vector = vector[..Length];
        ref var sum = ref MemoryMarshal.GetReference(vector);
        for (var next = 0; next < count; next += Group)
        {
            ref var a = ref Chosen(next, count, factors, out var timesA);
            ref var b = ref Chosen(next + 1, count, factors, out var timesB);
            ref var c = ref Chosen(next + 2, count, factors, out var timesC);
            ref var d = ref Chosen(next + 3, count, factors, out var timesD);
            var i = 0;
            for (; i + Vector256<double>.Count <= vector.Length; i += Vector256<double>.Count)
            {
                var some = Plus(Plus(At(ref sum, i), timesA, At(ref a, i)), timesB, At(ref b, i));
                Plus(Plus(some, timesC, At(ref c, i)), timesD, At(ref d, i)).StoreUnsafe(ref sum, (nuint)i);
            }

            for (; i < vector.Length; i++)
            {
                vector[i] += (timesA[0] * Unsafe.Add(ref a, i)) + (timesB[0] * Unsafe.Add(ref b, i))
                    + (timesC[0] * Unsafe.Add(ref c, i)) + (timesD[0] * Unsafe.Add(ref d, i));
            }
        }
    }

    /// <summary>The product of each column with a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Dot(ReadOnlySpan<double> vector, Span<double> products)
    {
        var whole = Length - (Length % Vector256<double>.Count);
        Span<double> rest = stackalloc double[Vector256<double>.Count];
        vector[whole..Length].CopyTo(rest);
        ref var factors = ref MemoryMarshal.GetReference(vector);
        for (var first = 0; first < Columns; first += Group)
        {
            Vector256<double> a = default, b = default, c = default, d = default;
            ref var cell = ref cells[first * stride];
            for (var (i, apart) = (0, stride); i < Length; i += Vector256<double>.Count)
            {
                var times = i < whole ? At(ref factors, i) : At(ref rest[0], 0);
                a = Plus(a, times, At(ref cell, i));
                b = Plus(b, times, At(ref cell, i + apart));
                c = Plus(c, times, At(ref cell, i + (2 * apart)));
                d = Plus(d, times, At(ref cell, i + (3 * apart)));
            }

            ReadOnlySpan<double> sums = [Vector256.Sum(a), Vector256.Sum(b), Vector256.Sum(c), Vector256.Sum(d)];
            for (var column = first; column < Math.Min(first + Group, Columns); column++)
            {
                products[column] = sums[column - first];
            }
        }
    }

    /// <summary>Adds the product of one matrix with the transpose of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProduct(Matrix left, Matrix right)
    {
        for (var first = 0; first < Columns; first += Group)
        {
            var isZero = true;
            for (var term = 0; term < right.Columns; term++)
            {
                isZero &= At(ref right.cells[term * right.stride], first) == default;
            }

            for (var i = 0; i < Length && !isZero; i += Tile)
            {
                AddTile(ref cells[(first * stride) + i], left, i, right, first);
            }
        }
    }

    public void CopyFrom(Matrix other)
    {
        if (cells.Length != other.cells.Length || stride != other.stride)
        {
            (cells, chosen, stride) = (new double[other.cells.Length], new int[other.chosen.Length], other.stride);
        }

        other.cells.CopyTo(cells, 0);
        (Length, Columns) = (other.Length, other.Columns);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> At(ref double first, int index) => Vector256.LoadUnsafe(ref first, (nuint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Plus(Vector256<double> sum, Vector256<double> times, Vector256<double> vector) =>
        Vector256.MultiplyAddEstimate(times, vector, sum);

    // After the last, any column with a factor of 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double Chosen(int index, int count, ReadOnlySpan<double> factors, out Vector256<double> times)
    {
        var column = chosen[Math.Min(index, count - 1)];
        times = Vector256.Create(index < count ? factors[column] : 0);
        return ref cells[column * stride];
    }

    // The whole tile stays in registers while all the terms are added to it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTile(ref double corner, Matrix left, int index, Matrix right, int column)
    {
        const int Half = Tile / 2;
        Vector256<double> a = default, b = default, c = default, d = default, e = default, f = default, g = default, h = default;
        ref var lefts = ref left.cells[index];
        ref var rights = ref right.cells[column];
        for (nint terms = left.Columns, l = 0, r = 0, lStep = left.stride, rStep = right.stride; terms > 0; terms--)
        {
            var upper = At(ref Unsafe.Add(ref lefts, l), 0);
            var lower = At(ref Unsafe.Add(ref lefts, l), Half);
            ref var factor = ref Unsafe.Add(ref rights, r);
            Add(ref a, ref b, factor, upper, lower);
            Add(ref c, ref d, Unsafe.Add(ref factor, 1), upper, lower);
            Add(ref e, ref f, Unsafe.Add(ref factor, 2), upper, lower);
            Add(ref g, ref h, Unsafe.Add(ref factor, 3), upper, lower);
            (l, r) = (l + lStep, r + rStep);
        }

        Store(ref corner, a, b);
        Store(ref Unsafe.Add(ref corner, stride), c, d);
        Store(ref Unsafe.Add(ref corner, 2 * stride), e, f);
        Store(ref Unsafe.Add(ref corner, 3 * stride), g, h);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Add(
            ref Vector256<double> top, ref Vector256<double> foot, double by, Vector256<double> upper, Vector256<double> lower)
        {
            var times = Vector256.Create(by);
            top = Plus(top, times, upper);
            foot = Plus(foot, times, lower);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Store(ref double first, Vector256<double> upper, Vector256<double> lower)
        {
            (At(ref first, 0) + upper).StoreUnsafe(ref first);
            (At(ref first, Half) + lower).StoreUnsafe(ref first, Half);
        }
    }
}
