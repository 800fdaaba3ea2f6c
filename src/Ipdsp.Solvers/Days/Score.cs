namespace Ipdsp.Solvers.Days;

/// <summary>
/// How good a draft is: by the orders that it fails to serve, then its cost, its vehicles, and last its travel.
/// </summary>
internal readonly record struct Score(int Missing, double Cost, int Vehicles, double Travel)
{
    public static Score None { get; } = new(int.MaxValue, double.PositiveInfinity, 0, 0);

    public bool Beats(Score other) => Missing != other.Missing ? Missing < other.Missing
        : Math.Abs(Cost - other.Cost) > Tolerance.Of(Cost) / 4 ? Cost < other.Cost
        : Vehicles != other.Vehicles ? Vehicles < other.Vehicles
        : Travel < other.Travel - Tolerance.Of(Travel);
}
