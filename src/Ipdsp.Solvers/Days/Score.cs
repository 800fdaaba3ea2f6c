namespace Ipdsp.Solvers.Days;

/// <summary>
/// How good a draft is: by the orders that it fails to serve, then its cost, its vehicles, its travel, and last its batches.
/// </summary>
internal readonly record struct Score(int Missing, double Cost, int Vehicles, double Travel, int Batches = 0)
{
    public static Score None { get; } = new(int.MaxValue, double.PositiveInfinity, 0, 0);

    public bool Beats(Score other) => Missing != other.Missing ? Missing < other.Missing
        : Math.Abs(Cost - other.Cost) > Tolerance.Of(Cost) / 4 ? Cost < other.Cost
        : Vehicles != other.Vehicles ? Vehicles < other.Vehicles
        : Math.Abs(Travel - other.Travel) > Tolerance.Of(Travel) ? Travel < other.Travel
        : Batches < other.Batches;

    public Score WithBatches(int count, double cost) => this with { Cost = Cost + cost, Batches = count };
}
