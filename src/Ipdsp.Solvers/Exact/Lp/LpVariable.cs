using System.Runtime.CompilerServices;

namespace Ipdsp.Solvers.Exact;

/// <summary>A column of a linear programme, or the slack of a row, with its part in the present solution.</summary>
internal struct LpVariable((int Row, double Value)[] coefficients)
{
    public const int NotBasic = -1;

    public (int Row, double Value)[] Entries = coefficients;
    public int Count = coefficients.Length;

    /// <summary>In the basis.</summary>
    public int Place = NotBasic;

    public double Cost, Lower, Upper, Value, ReducedCost;

    /// <summary>How far its bounds are widened for the time being, against degenerate steps.</summary>
    public double Leeway;

    /// <summary>Its entry in the row of the present pivot.</summary>
    public double InPivotRow;

    /// <summary>About the squared length of its edge, by Harris's Devex rule.</summary>
    public double Weight;

    public readonly bool MayRise => Value < Upper;

    public readonly bool MayFall => Value > Lower;

    public void Append(int row, double value)
    {
        if (Count == Entries.Length)
        {
            Array.Resize(ref Entries, 8 + Count + (Count / 2));
        }

        Entries[Count++] = (row, value);
    }

    /// <summary>Its product with a vector, by row, that starts at <paramref name="first"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Dot(ref double first)
    {
        var (even, odd, i) = (0.0, 0.0, 0);
        var entries = Entries.AsSpan(0, Count);
        for (; i + 1 < entries.Length; i += 2)
        {
            even += entries[i].Value * Unsafe.Add(ref first, entries[i].Row);
            odd += entries[i + 1].Value * Unsafe.Add(ref first, entries[i + 1].Row);
        }

        return even + odd + (i < entries.Length ? entries[i].Value * Unsafe.Add(ref first, entries[i].Row) : 0);
    }
}
