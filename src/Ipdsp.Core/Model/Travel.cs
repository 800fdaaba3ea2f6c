using System.Runtime.CompilerServices;

namespace Ipdsp.Core;

/// <summary>The time or cost of going from one place to another: a rule on positions, or a matrix.</summary>
public sealed class Travel
{
    private const double EarthRadiusKilometres = 6371.0088;

    private readonly double[]? matrix;

    private Travel(Rounding rounding, double? speed, double[]? matrix, int size)
    {
        Rounding = rounding;
        Speed = speed;
        this.matrix = matrix;
        Size = size;
        LacksRoads = matrix.AsSpan().Contains(double.PositiveInfinity);
    }

    /// <summary>What is done to a Euclidean distance.</summary>
    [Experimental(Unstable.Id)]
    public Rounding Rounding { get; }

    /// <summary>Kilometres per unit of time; null unless this is the great-circle rule.</summary>
    [Experimental(Unstable.Id)]
    public double? Speed { get; }

    /// <summary>Whether it is a matrix, and not a rule on positions.</summary>
    [Experimental(Unstable.Id)]
    public bool IsMatrix => matrix is not null;

    /// <summary>Whether some entry of the matrix says that there is no road.</summary>
    [Experimental(Unstable.Id)]
    public bool LacksRoads { get; }

    /// <summary>
    /// Whether no detour can beat the direct road. Rounding up does not keep that: it turns a distance of 6 that was worked
    /// out as 6.000000000000001 into 7.
    /// </summary>
    [Experimental(Unstable.Id)]
    public bool IsMetric => !IsMatrix && Rounding == Rounding.None;

    /// <summary>Whether its rule gives whole numbers only.</summary>
    [Experimental(Unstable.Id)]
    public bool IsWhole => Rounding is Rounding.Nearest or Rounding.Up or Rounding.Down;

    /// <summary>The rows of the matrix; 0 for a rule.</summary>
    internal int Size { get; }

    /// <summary>The straight-line distance between positions.</summary>
    public static Travel Euclidean(Rounding rounding = Rounding.None) => new(rounding, null, null, 0);

    /// <summary>The time to cover the great-circle distance between positions given as longitude and latitude.</summary>
    /// <param name="speed">Kilometres per unit of time.</param>
    /// <exception cref="InputException">The speed is not a positive number.</exception>
    public static Travel GreatCircle(double speed) => double.IsFinite(speed) && speed > 0
        ? new(Rounding.None, speed, null, 0)
        : throw new InputException($"The speed must be a positive number, but is {Figure.Of(speed)}.");

    /// <summary>
    /// A square matrix, from row to column, whose first indices are the plants. The diagonal is ignored, and
    /// <see cref="double.PositiveInfinity"/> means that there is no road.
    /// </summary>
    /// <exception cref="InputException">The matrix is ragged or too large, or an entry is negative or not a number.</exception>
    public static Travel Matrix(IReadOnlyList<IReadOnlyList<double>> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        var size = rows.Count;
        Limits.RequireCustomers(size - 1, withMatrix: true);
        var entries = new double[size * size];
        for (var from = 0; from < size; from++)
        {
            if (rows[from].Count != size)
            {
                throw new InputException($"Row {from} of the matrix has {rows[from].Count} entries, but there are {size} rows.");
            }

            for (var to = 0; to < size; to++)
            {
                entries[(from * size) + to] = rows[from][to];
            }
        }

        return Adopt(entries, size);
    }

    /// <summary>A matrix over <paramref name="entries"/>, row by row, without a copy.</summary>
    internal static Travel Adopt(double[] entries, int size)
    {
        for (var place = 0; place < size; place++)
        {
            entries[(place * size) + place] = 0;
        }

        var bad = Array.FindIndex(entries, entry => !Limits.IsAmount(entry) && !double.IsPositiveInfinity(entry));
        return bad < 0
            ? new(Rounding.None, null, entries, size)
            : throw new InputException(
                $"Row {bad / size}, column {bad % size} of the matrix {Limits.AmountRule}, but is {Figure.Of(entries[bad])}.");
    }

    /// <summary>The time or cost between two places, which a rule looks up in <paramref name="positions"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    [Experimental(Unstable.Id)]
    public double Between(int from, int to, Point[] positions) =>
        matrix is not null ? matrix[(from * Size) + to] : Between(positions[from], positions[to]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Between(Point from, Point to)
    {
        if (Speed is { } speed)
        {
            return Haversine(from, to) / speed;
        }

        var (dx, dy) = (from.X - to.X, from.Y - to.Y);
        var distance = Math.Sqrt((dx * dx) + (dy * dy));
        return Rounding switch
        {
            Rounding.None => distance,
            Rounding.Nearest => Math.Floor(distance + 0.5),
            Rounding.Up => Math.Ceiling(distance),
            Rounding.Down => Math.Floor(distance),
            Rounding.Dimacs => Math.Floor(10 * distance) / 10,
            _ => Math.Round(1000 * distance) / 1000,
        };
    }

    private static double Haversine(Point from, Point to)
    {
        var north = double.SinPi((to.Y - from.Y) / 360);
        var east = double.SinPi((to.X - from.X) / 360);
        var chord = (north * north) + (double.CosPi(from.Y / 180) * double.CosPi(to.Y / 180) * east * east);
        return 2 * EarthRadiusKilometres * Math.Asin(Math.Min(1, Math.Sqrt(chord)));
    }
}
